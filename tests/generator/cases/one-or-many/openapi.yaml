openapi: 3.0.3
info: {title: one-or-many, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        row:
          oneOf:
            - $ref: "#/components/schemas/Row"
            - {type: array, items: {$ref: "#/components/schemas/Row"}}
    Row: {type: object, required: [id], properties: {id: {type: integer}}}
