openapi: 3.0.3
info: {title: list-names, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        plain: {type: array, items: {type: string}}
        named: {type: array, xml: {name: ignored}, items: {type: string, xml: {name: one}}}
        same: {type: array, xml: {wrapped: true}, items: {type: string}}
        renamed: {type: array, xml: {wrapped: true, name: box}, items: {type: string}}
        pets: {type: array, xml: {wrapped: true}, items: {$ref: "#/components/schemas/Pet"}}
        sizes: {type: array, xml: {attribute: true}, items: {type: integer}}
    Pet: {type: object, xml: {name: pet}, properties: {name: {type: string}}}
