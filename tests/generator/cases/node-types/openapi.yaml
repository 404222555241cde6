openapi: 3.2.0
info: {title: node-types, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      required: [code]
      properties:
        code: {type: integer, xml: {nodeType: attribute}}
        title: {type: string, xml: {nodeType: element, name: heading}}
        script:
          type: object
          properties:
            source: {type: string, xml: {nodeType: cdata, name: ignored}}
        size:
          type: object
          xml: {nodeType: none}
          required: [width]
          properties:
            unit: {type: string, xml: {nodeType: attribute}}
            width: {type: integer}
        tags:
          type: array
          xml: {nodeType: element}
          items: {type: string, xml: {name: tag}}
        notes:
          type: array
          xml: {nodeType: none}
          items: {type: string, xml: {name: note}}
