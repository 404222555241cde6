openapi: 3.0.3
info: {title: prefix-without-namespace, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        title: {type: string}
        "dc:title": {type: string}
        "xmlns:dc": {type: string, xml: {attribute: true}}
        creator: {type: string, xml: {prefix: dc}}
