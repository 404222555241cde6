openapi: 3.0.3
info: {title: default-namespace, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      xml: {name: feed, namespace: "urn:example:feed"}
      properties:
        id: {type: integer, xml: {attribute: true}}
        lang: {type: string, xml: {attribute: true, prefix: xml}}
        href: {type: string, xml: {attribute: true, namespace: "urn:example:link"}}
        title: {type: string}
        mediaTitle: {type: string, xml: {name: title, prefix: m, namespace: "urn:example:media"}}
        clips:
          type: array
          xml: {wrapped: true, prefix: m, namespace: "urn:example:media"}
          items: {type: string, xml: {name: "m:clip"}}
