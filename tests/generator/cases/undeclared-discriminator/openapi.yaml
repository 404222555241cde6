openapi: 3.1.0
info: {title: undeclared-discriminator, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        item:
          type: array
          items:
            oneOf: [{$ref: "#/components/schemas/Book"}, {$ref: "#/components/schemas/Disc"}]
            discriminator: {propertyName: is}
        coded:
          oneOf: [{$ref: "#/components/schemas/One"}, {$ref: "#/components/schemas/Two"}]
          discriminator: {propertyName: code, mapping: {"1": "#/components/schemas/One", "2": "#/components/schemas/Two"}}
    Book: {type: object, properties: {size: {type: integer}}}
    Disc: {type: object, properties: {size: {type: string}}}
    One: {type: object, properties: {code: {type: integer}, data: {type: integer}}}
    Two: {type: object, properties: {code: {type: integer}, data: {type: string}}}
