openapi: 3.2.0
info: {title: nodeless-open-object, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        id: {type: integer}
        rest:
          type: object
          xml: {nodeType: none}
          properties: {hue: {type: string}}
          additionalProperties: {type: string}
