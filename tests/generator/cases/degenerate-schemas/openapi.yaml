openapi: 3.1.0
info: {title: degenerate-schemas, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        rank: {type: integer, enum: [low, high]}
        own: {$ref: "#/components/schemas/Own"}
        nothing: {type: object, additionalProperties: false}
    New: {type: object, properties: {a: {type: string}}}
    Own:
      oneOf: [{$ref: "#/components/schemas/Own"}]
