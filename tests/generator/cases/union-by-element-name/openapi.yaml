openapi: 3.0.3
info: {title: union-by-element-name, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        steps:
          type: array
          xml: {wrapped: true}
          items:
            oneOf: [{$ref: "#/components/schemas/Walk"}, {$ref: "#/components/schemas/Ride"}]
        last:
          oneOf:
            - {type: string, xml: {name: word}}
            - {type: integer, xml: {name: number}}
    Walk: {type: object, xml: {name: walk}, properties: {km: {type: string}}}
    Ride: {type: object, xml: {name: ride}, properties: {km: {type: integer}}}
