openapi: 3.0.3
info: {title: namespaces, version: "1"}
paths: {}
components:
  schemas:
    Link:
      xml: {name: link, namespace: "urn:example:links", prefix: l}
      properties:
        target: {type: string, xml: {name: href, attribute: true}}
