openapi: 3.1.0
info: {title: integer-or-boolean, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        value:
          type: array
          items:
            oneOf: [{type: boolean}, {type: integer}]
        several: {type: [integer, string]}
