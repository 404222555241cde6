openapi: 3.0.3
info: {title: union-used-twice, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        from: {$ref: "#/components/schemas/Party"}
        to: {$ref: "#/components/schemas/Party"}
        copy: {type: array, items: {$ref: "#/components/schemas/Party"}}
    Party:
      oneOf: [{$ref: "#/components/schemas/Person"}, {$ref: "#/components/schemas/Firm"}]
    Person: {type: object, xml: {name: person}, required: [name], properties: {name: {type: string}}}
    Firm: {type: object, xml: {name: firm}, required: [vat], properties: {vat: {type: integer}}}
