openapi: 3.0.3
info: {title: qualified-values, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        code: {type: string, enum: ["zoo:Busy", "zoo:Closed", "read:all"]}
        pet:
          type: array
          items:
            xml: {name: pet}
            oneOf: [{$ref: "#/components/schemas/Cat"}, {$ref: "#/components/schemas/Dog"}]
            discriminator:
              propertyName: type
              mapping: {"zoo:Cat": "#/components/schemas/Cat"}
    Cat:
      type: object
      xml: {prefix: zoo, namespace: "urn:example:zoo"}
      required: [type]
      properties:
        type: {$ref: "#/components/schemas/Kind"}
        age: {type: string}
    Dog:
      type: object
      required: [type]
      properties:
        type: {$ref: "#/components/schemas/Kind"}
        age: {type: integer}
    Kind: {type: string, xml: {attribute: true, prefix: xsi}}
