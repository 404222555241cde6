# shop-1.yaml, reordered and grown. Each newcomer stands before the item whose name it wants.
openapi: 3.1.0
info: {title: Shop, version: "2"}
servers: [{url: /shop/v1}]
tags: [{name: orders, x-feature: orders}]
security: [{strict: []}, {}]
paths:
  /archive:
    post:
      tags: [orders]
      operationId: getOrders
      requestBody: {required: true, content: {application/xml: {schema: {$ref: "#/components/schemas/Order"}}}}
  /orders:
    get:
      tags: [orders]
      parameters:
        - {name: page_size, in: query, schema: {type: boolean}}
        - {name: timeout, in: query, schema: {type: integer}}
        - {name: Town, in: header, schema: {type: integer}}
        - {name: street, in: query, required: true, schema: {type: string}}
        - {name: town, in: query, required: true, schema: {type: string}}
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
    OrderState: {properties: {code: {type: integer}}}
    Invoice:
      properties:
        order: {$ref: "#/components/schemas/Order"}
        total: {type: integer}
    Order:
      required: [seller, buyer]
      properties:
        order_date: {type: integer}
        seller: {type: string}
        buyer: {type: string}
        orderDate: {type: string, format: date}
        state: {enum: [on_hold, lost, on-hold, sent]}
        lines: {type: array, items: {type: string}}
        invoice: {$ref: "#/components/schemas/Invoice"}
