openapi: 3.2.0
info: {title: array-root-of-scalars, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: array
      xml: {nodeType: element}
      items: {type: integer}
