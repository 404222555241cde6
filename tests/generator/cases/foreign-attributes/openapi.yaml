openapi: 3.0.3
info: {title: foreign-attributes, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        id: {type: integer, xml: {attribute: true}}
        lang: {type: string, xml: {attribute: true}}
        price:
          type: object
          properties:
            currency: {type: string, xml: {attribute: true}}
            "#text": {type: integer}
