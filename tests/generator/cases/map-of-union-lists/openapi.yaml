openapi: 3.0.3
info: {title: map-of-union-lists, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      additionalProperties:
        type: array
        items:
          oneOf: [{$ref: "#/components/schemas/Walk"}, {$ref: "#/components/schemas/Ride"}]
    Walk: {type: object, required: [steps], properties: {steps: {type: integer}}}
    Ride: {type: object, required: [km], properties: {km: {type: integer}}}
