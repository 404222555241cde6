openapi: 3.0.3
info: {title: one-name-in-two-namespaces, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      xml: {namespace: "urn:example:a"}
      properties:
        id: {type: integer, xml: {attribute: true}}
        otherId: {type: string, xml: {attribute: true, name: id, namespace: "urn:example:a", prefix: a}}
        name: {type: string, xml: {namespace: "urn:example:a"}}
        plainName: {type: string, xml: {name: name}}
        rows:
          type: array
          items: {type: integer, xml: {name: row, namespace: "urn:example:b", prefix: a}}
