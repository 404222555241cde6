openapi: 3.1.0
info: {title: scalar-unions, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        size: {oneOf: [{type: integer}, {type: string}], xml: {attribute: true}}
        value:
          type: array
          items:
            oneOf: [{type: string}, {type: boolean}, {type: number}, {type: string, format: date}]
        note:
          type: array
          items:
            oneOf: [{type: string}, {type: object, properties: {by: {type: string}}}]
        level:
          oneOf:
            - {const: 1, title: Low}
            - {const: 2, title: High}
