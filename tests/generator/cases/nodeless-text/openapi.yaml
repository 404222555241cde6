openapi: 3.2.0
info: {title: nodeless-text, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        id: {type: integer}
        price:
          type: object
          properties:
            currency: {type: string, xml: {nodeType: attribute}}
            amount:
              type: object
              xml: {nodeType: none}
              properties:
                net: {type: number, xml: {nodeType: text}}
