openapi: 3.2.0
info: {title: text, version: "1"}
paths: {}
components:
  schemas:
    Price:
      required: [currency, amount]
      properties:
        currency: {const: EUR, xml: {nodeType: attribute}}
        amount: {type: integer, xml: {nodeType: text}}
