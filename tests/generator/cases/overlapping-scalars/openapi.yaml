openapi: 3.1.0
info: {title: overlapping-scalars, version: "1"}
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
        when:
          type: array
          items:
            oneOf: [{type: string, format: date}, {type: string, format: date-time}]
        several: {type: [integer, string]}
