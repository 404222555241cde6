openapi: 3.0.3
info: {title: base-that-lists-its-subtypes, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      required: [kind]
      properties:
        kind: {type: string, enum: [note, task]}
        id: {type: integer, xml: {attribute: true}}
      oneOf: [{$ref: "#/components/schemas/Note"}, {$ref: "#/components/schemas/Task"}]
      discriminator:
        propertyName: kind
        mapping: {note: "#/components/schemas/Note", task: "#/components/schemas/Task"}
    Note:
      allOf: [{$ref: "#/components/schemas/Thing"}, {properties: {text: {type: string}}}]
    Task:
      type: object
      properties: {done: {type: boolean}}
