openapi: 3.0.3
info: {title: runtime-names, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      required: [some]
      properties:
        some: {$ref: "#/components/schemas/Some"}
        none: {$ref: "#/components/schemas/None"}
        ok: {$ref: "#/components/schemas/Ok"}
        wire: {$ref: "#/components/schemas/Wire"}
        value: {$ref: "#/components/schemas/Value"}
        date: {$ref: "#/components/schemas/Date"}
        error: {$ref: "#/components/schemas/Error"}
    Some: {type: array, items: {type: integer}}
    None: {type: array, items: {type: string}}
    Ok: {type: string, x-newtype: true}
    Wire: {type: integer, enum: [1]}
    Value: {oneOf: [{type: integer}, {$ref: "#/components/schemas/Node"}]}
    Node: {type: object, properties: {read: {$ref: "#/components/schemas/Self"}}}
    Self: {type: string, enum: [Self]}
    Date: {type: object, properties: {day: {type: string, format: date}}}
    Error: {type: object, additionalProperties: {$ref: "#/components/schemas/Untyped"}}
    Untyped: {type: object}
