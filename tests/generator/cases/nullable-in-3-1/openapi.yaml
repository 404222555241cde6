openapi: 3.1.0
info: {title: nullable-in-3-1, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      required: [count, owner, spare]
      properties:
        count: {type: [integer, "null"]}
        owner: {oneOf: [{$ref: "#/components/schemas/Owner"}, {type: "null"}]}
        spare: {type: [object, "null"], properties: {name: {type: string}}}
        day: {anyOf: [{type: string, format: date}, {type: "null"}]}
        either: {oneOf: [{type: integer}, {$ref: "#/components/schemas/Owner"}, {type: "null"}]}
        names: {type: [array, "null"], xml: {wrapped: true}, items: {type: [string, "null"], xml: {name: name}}}
        scores: {type: object, additionalProperties: {type: [integer, "null"]}}
    Owner: {type: object, required: [name], properties: {name: {type: string}}}
