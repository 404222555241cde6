openapi: 3.0.3
info: {title: allof-refinements, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      xml: {name: thing}
      allOf:
        - $ref: "#/components/schemas/Base"
        - required: [id]
          properties:
            id: {xml: {attribute: true}}
            state: {enum: [open, shut]}
            inner: {properties: {b: {type: integer}}}
        - oneOf:
            - {required: [left], properties: {left: {type: integer}}}
            - {required: [right], properties: {right: {type: boolean}}}
    Base:
      type: object
      xml: {name: base}
      properties:
        id: {type: integer}
        state: {type: string}
        inner: {type: object, properties: {a: {type: integer}}}
        rank: {allOf: [{$ref: "#/components/schemas/Rank"}], xml: {attribute: true}}
    Rank: {type: integer}
