openapi: 3.0.3
info: {title: inheritance, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        vehicle: {type: array, items: {$ref: "#/components/schemas/Vehicle"}}
        favourite: {$ref: "#/components/schemas/Lorry"}
    Vehicle:
      type: object
      required: [type]
      discriminator: {propertyName: type}
      properties:
        type:
          type: string
          xml: {attribute: true, prefix: xsi, namespace: "http://www.w3.org/2001/XMLSchema-instance"}
        wheels: {type: integer}
    Lorry:
      allOf:
        - $ref: "#/components/schemas/Vehicle"
        - properties: {load: {type: number}}
    Tanker:
      allOf:
        - $ref: "#/components/schemas/Lorry"
        - properties: {litres: {type: integer}}
    Cart:
      allOf: [{$ref: "#/components/schemas/Vehicle"}]
