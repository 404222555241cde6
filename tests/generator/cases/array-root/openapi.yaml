openapi: 3.0.3
info: {title: array-root, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: array
      xml: {name: books, wrapped: true}
      items: {$ref: "#/components/schemas/Book"}
    Book: {type: object, xml: {name: book}, required: [id], properties: {id: {type: integer, xml: {attribute: true}}}}
