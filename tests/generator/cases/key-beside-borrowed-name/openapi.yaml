openapi: 3.0.3
info: {title: key-beside-borrowed-name, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        boss: {$ref: "#/components/schemas/User"}
        users: {type: array, items: {$ref: "#/components/schemas/User"}}
    User: {type: object, xml: {name: user}, properties: {id: {type: integer}}}
