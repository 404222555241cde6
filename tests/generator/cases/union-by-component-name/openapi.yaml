openapi: 3.0.3
info: {title: union-by-component-name, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      oneOf: [{$ref: "#/components/schemas/Draft"}, {$ref: "#/components/schemas/Final"}, {$ref: "#/components/schemas/Bundle"}]
    Draft: {type: object, properties: {version: {type: string}}}
    Final: {type: object, properties: {version: {type: integer}}}
    Bundle:
      type: object
      properties:
        papers:
          type: array
          xml: {wrapped: true}
          items:
            oneOf: [{$ref: "#/components/schemas/Draft"}, {$ref: "#/components/schemas/Final"}]
