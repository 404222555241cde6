openapi: 3.1.0
info: {title: siblings-of-references, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        billing: {$ref: "#/components/schemas/Address"}
        shipping: {$ref: "#/components/schemas/Address"}
        code: {$ref: "#/components/schemas/Code", xml: {attribute: true, name: c}}
        owner: {$ref: "#/components/schemas/Person", xml: {name: keeper}}
        marks: {$ref: "#/components/schemas/Marks"}
    Address: {type: object, xml: {name: address}, properties: {town: {type: string}}}
    Person: {type: object, xml: {name: person}, properties: {name: {type: string}}}
    Code: {type: string, enum: [a, b]}
    Marks: {type: array, xml: {wrapped: true}, items: {type: integer, xml: {name: mark}}}
