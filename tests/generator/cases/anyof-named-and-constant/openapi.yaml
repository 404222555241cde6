openapi: 3.1.0
info: {title: anyof-named-and-constant, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      anyOf:
        - type: object
          properties:
            state: {type: string, enum: [new, used]}
            tags: {type: array, items: {type: string}}
            price: {type: number}
        - type: object
          properties:
            state: {type: string, enum: [new, used]}
            tags: {type: array, items: {type: string}}
            stock: {type: integer}
