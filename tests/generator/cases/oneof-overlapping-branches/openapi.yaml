openapi: 3.0.3
info: {title: oneof-overlapping-branches, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        entry:
          type: array
          items:
            oneOf:
              - {type: object, properties: {a: {type: integer}}, additionalProperties: {type: string}}
              - {type: object, properties: {a: {type: integer}, b: {type: integer}}}
              - {type: object, required: [c], properties: {c: {type: integer, xml: {attribute: true}}}}
        nested:
          oneOf:
            - oneOf: [{type: integer}, {type: boolean}]
            - {type: array, xml: {wrapped: true}, items: {type: number, xml: {name: n}}}
        contact:
          type: object
          properties: {phone: {type: string}, mail: {type: string}}
          oneOf:
            - {type: object, required: [phone]}
            - {type: object, required: [mail]}
        loose:
          type: object
          properties: {size: {type: integer}}
          oneOf: [{type: object, title: Any}, {properties: {hue: {type: string}}, required: [hue]}]
