openapi: 3.1.0
info: {title: oneof-by-constants, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        event:
          type: array
          items:
            oneOf:
              - {type: object, properties: {is: {const: text}, data: {type: string}}}
              - {type: object, properties: {is: {enum: [count]}, data: {type: integer}}}
        reply:
          type: array
          items:
            oneOf:
              - {type: object, properties: {ok: {const: true}, data: {type: integer}}}
              - {type: object, properties: {ok: {const: false}, data: {type: string}}}
