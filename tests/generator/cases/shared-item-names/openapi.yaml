openapi: 3.0.3
info: {title: shared-item-names, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        lead: {$ref: "#/components/schemas/User"}
        owners: {type: array, items: {$ref: "#/components/schemas/User"}}
        guests: {type: array, items: {$ref: "#/components/schemas/User"}}
        codes: {$ref: "#/components/schemas/Codes"}
        spares: {$ref: "#/components/schemas/Codes"}
        state: {$ref: "#/components/schemas/State"}
        former: {$ref: "#/components/schemas/State"}
    User: {type: object, xml: {name: user}, properties: {id: {type: integer}}}
    Codes: {type: array, xml: {name: list, wrapped: true}, items: {type: integer, xml: {name: code}}}
    State: {type: string, xml: {attribute: true}}
