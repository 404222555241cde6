openapi: 3.0.3
info: {title: inherited-discriminator, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        pet:
          type: array
          items:
            oneOf: [{$ref: "#/components/schemas/HouseCat"}, {$ref: "#/components/schemas/Dog"}]
    Pet:
      type: object
      required: [kind]
      discriminator: {propertyName: kind}
      properties:
        kind: {type: string, enum: [house_cat, dog]}
    HouseCat:
      allOf: [{$ref: "#/components/schemas/Pet"}, {properties: {tag: {type: string}}}]
    Dog:
      allOf: [{$ref: "#/components/schemas/Pet"}, {properties: {tag: {type: integer}}}]
