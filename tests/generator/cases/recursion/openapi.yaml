openapi: 3.0.3
info: {title: recursion, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        next: {$ref: "#/components/schemas/Thing"}
        child: {type: array, items: {$ref: "#/components/schemas/Thing"}}
        sum: {$ref: "#/components/schemas/Term"}
        tree: {$ref: "#/components/schemas/Tree"}
        index: {type: object, additionalProperties: {$ref: "#/components/schemas/Thing"}}
    Term:
      oneOf: [{type: integer}, {$ref: "#/components/schemas/Sum"}]
    Sum:
      type: object
      required: [left, right]
      properties:
        left: {$ref: "#/components/schemas/Term"}
        right: {$ref: "#/components/schemas/Term"}
    Tree: {type: array, xml: {wrapped: true}, items: {$ref: "#/components/schemas/Tree"}}
