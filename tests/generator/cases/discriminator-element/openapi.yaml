openapi: 3.1.0
info: {title: discriminator-element, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      oneOf: [{$ref: "#/components/schemas/Circle"}, {$ref: "#/components/schemas/Square"}]
      discriminator: {propertyName: form}
    Circle:
      type: object
      required: [form]
      properties:
        size: {type: string}
        form: {type: string, xml: {name: Form}}
    Square:
      type: object
      required: [form]
      properties:
        size: {type: integer}
        form: {const: square, xml: {name: Form}}
