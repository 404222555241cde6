openapi: 3.0.3
info: {title: nullable-in-3-0, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      required: [count, label, mark]
      properties:
        mark: {type: string, nullable: true, xml: {attribute: true}}
        count: {type: integer, nullable: true}
        label: {type: string, nullable: true}
        owner: {nullable: true, allOf: [{$ref: "#/components/schemas/Owner"}]}
        mood: {type: string, nullable: true, enum: [calm, null]}
        readings: {type: array, items: {type: number, nullable: true}}
    Owner: {type: object, required: [name], properties: {name: {type: string}}}
