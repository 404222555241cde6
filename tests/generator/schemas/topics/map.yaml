openapi: 3.1.0
info: {title: map, version: "1"}
paths: {}
components:
  schemas:
    Stock:
      additionalProperties: {type: integer}
