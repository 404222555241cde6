openapi: 3.1.0
info: {title: maps, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        lists: {type: object, additionalProperties: {type: array, items: {type: integer}}}
        maps: {type: object, additionalProperties: {type: object, additionalProperties: {type: boolean}}}
        prices: {$ref: "#/components/schemas/Prices"}
        patterned: {type: object, patternProperties: {"^x": {type: integer}}}
      additionalProperties: {type: number}
    Prices:
      type: object
      additionalProperties:
        type: object
        properties: {net: {type: number, xml: {attribute: true}}}
