openapi: 3.0.3
info: {title: shadowing, version: "1"}
paths: {}
components:
  schemas:
    Option:
      properties:
        type: {$ref: "#/components/schemas/Option"}
