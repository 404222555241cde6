openapi: 3.1.0
info: {title: allof-of-lists-and-scalars, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        tags: {allOf: [{$ref: "#/components/schemas/Tags"}, {xml: {wrapped: true, name: labels}}, {description: Words.}]}
        size: {allOf: [{type: number}, {type: integer, minimum: 0}]}
        open: {allOf: [{$ref: "#/components/schemas/Named"}, {additionalProperties: {type: integer}}]}
        both: {allOf: [{$ref: "#/components/schemas/Named"}, {$ref: "#/components/schemas/Dated"}]}
        inner: {$ref: "#/components/schemas/Named/properties/name"}
        any: true
    Tags: {type: array, items: {type: string, xml: {name: tag}}}
    Named: {type: object, xml: {name: named}, properties: {name: {type: string}}}
    Dated: {type: object, xml: {name: dated}, properties: {day: {type: string, format: date}}}
