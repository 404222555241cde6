openapi: 3.1.0
info: {title: union, version: "1"}
paths: {}
components:
  schemas:
    Size:
      oneOf: [{type: integer}, {type: string}]
