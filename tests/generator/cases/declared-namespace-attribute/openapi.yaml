openapi: 3.0.3
info: {title: declared-namespace-attribute, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      required: [xmlns]
      properties:
        xmlns: {type: string, xml: {attribute: true}}
        name: {type: string}
