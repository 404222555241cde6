openapi: 3.0.3
info: {title: free-form, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        meta: {type: object}
        any: {}
        list: {type: array, items: {}}
        code: {xml: {attribute: true}}
      additionalProperties: true
