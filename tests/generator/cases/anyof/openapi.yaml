openapi: 3.1.0
info: {title: anyof, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        reach:
          type: array
          items:
            anyOf: [{$ref: "#/components/schemas/Phone"}, {$ref: "#/components/schemas/Mail"}]
        limit:
          anyOf: [{type: integer}, {type: string, enum: [none]}]
        open:
          anyOf: [{type: string, enum: [red]}, {type: string}]
        checked:
          type: object
          properties: {a: {type: integer}, b: {type: integer}}
          anyOf: [{required: [a]}, {required: [b]}]
    Phone: {type: object, required: [phone], properties: {phone: {type: string}}}
    Mail: {type: object, required: [mail], properties: {mail: {type: string}, html: {type: boolean}}}
