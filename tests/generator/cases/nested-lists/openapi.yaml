openapi: 3.0.3
info: {title: nested-lists, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        grid:
          type: array
          xml: {wrapped: true}
          items:
            type: array
            xml: {name: row, wrapped: true}
            items: {type: integer, xml: {name: cell}}
        line:
          type: array
          items:
            type: array
            items: {type: number, xml: {name: at}}
