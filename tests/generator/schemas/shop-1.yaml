# The first version of the API that callers/shopper.rs uses.
openapi: 3.1.0
info: {title: Shop, version: "1"}
servers: [{url: /shop/v1}]
tags: [{name: orders, x-feature: orders}]
security: [{strict: []}, {}]
paths:
  /orders:
    get:
      tags: [orders]
      parameters:
        - {name: town, in: query, required: true, schema: {type: string}}
        - {name: street, in: query, required: true, schema: {type: string}}
        - {name: pageSize, in: query, schema: {type: integer}}
      responses:
        "200":
          description: It.
          headers: {Warnings: {schema: {type: integer}}}
          content: {application/xml: {schema: {$ref: "#/components/schemas/Order"}}}
components:
  securitySchemes:
    strict: {type: apiKey, in: header, name: X-Strict}
  schemas:
    Order:
      required: [buyer, seller]
      properties:
        buyer: {type: string}
        seller: {type: string}
        orderDate: {type: string, format: date}
        state: {enum: [on-hold, sent]}
        lines: {type: array, items: {type: string}}
        invoice: {$ref: "#/components/schemas/Invoice"}
    Invoice:
      properties:
        total: {type: integer}
