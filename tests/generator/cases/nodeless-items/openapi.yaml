openapi: 3.2.0
info: {title: nodeless-items, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        lines:
          type: array
          xml: {nodeType: element}
          items: {type: string, xml: {name: line}}
        codes:
          type: array
          items: {$ref: "#/components/schemas/Code", xml: {nodeType: element, name: code}}
        boxed:
          type: array
          items: {$ref: "#/components/schemas/Part", xml: {nodeType: element, name: box}}
        mixed:
          type: object
          properties:
            words: {type: string, xml: {nodeType: text}}
            bold: {type: string}
    Code: {type: integer, xml: {nodeType: none}}
    Part: {type: object, properties: {id: {type: integer}}}
