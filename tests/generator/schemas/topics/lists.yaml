openapi: 3.0.3
info: {title: lists, version: "1"}
paths: {}
components:
  schemas:
    Shelf:
      properties:
        jars: {type: array, xml: {wrapped: true}, items: {type: string, xml: {name: jar}}}
        year: {type: array, items: {type: integer}}
