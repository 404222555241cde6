openapi: 3.2.0
info: {title: nodeless-components, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        id: {type: integer}
        audit: {$ref: "#/components/schemas/Audit"}
        body: {$ref: "#/components/schemas/Body"}
        lines:
          type: array
          xml: {nodeType: element}
          items: {$ref: "#/components/schemas/Audit", xml: {nodeType: element, name: line}}
    Audit:
      type: object
      xml: {nodeType: none}
      properties:
        by: {type: string, xml: {nodeType: attribute}}
        day: {type: string, format: date}
    Body:
      type: object
      properties:
        words: {$ref: "#/components/schemas/Words"}
    Words: {type: string, xml: {nodeType: text}}
