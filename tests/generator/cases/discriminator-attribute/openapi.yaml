openapi: 3.0.3
info: {title: discriminator-attribute, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        pet:
          type: array
          items:
            oneOf: [{$ref: "#/components/schemas/Cat"}, {$ref: "#/components/schemas/Dog"}]
            discriminator:
              propertyName: kind
              mapping: {cat: "#/components/schemas/Cat", dog: "#/components/schemas/Dog", puppy: Dog}
    Cat:
      type: object
      required: [kind]
      properties:
        kind: {type: string, xml: {attribute: true}}
        age: {type: string}
    Dog:
      type: object
      required: [kind]
      properties:
        kind: {type: string, xml: {attribute: true}}
        age: {type: integer}
