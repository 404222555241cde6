openapi: 3.2.0
info: {title: nodeless-choice, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        payment:
          xml: {nodeType: none}
          oneOf: [{$ref: "#/components/schemas/Card"}, {$ref: "#/components/schemas/Cash"}]
        contact:
          xml: {nodeType: none}
          oneOf:
            - {type: object, xml: {nodeType: none}, required: [phone], properties: {phone: {type: string}}}
            - {type: object, xml: {nodeType: none}, required: [mail], properties: {mail: {type: string}}}
        refunds:
          type: array
          xml: {nodeType: element}
          items:
            xml: {nodeType: none}
            oneOf: [{$ref: "#/components/schemas/Card"}, {$ref: "#/components/schemas/Cash"}]
    Card: {type: object, properties: {sum: {type: string}}}
    Cash: {type: object, properties: {sum: {type: string}, till: {type: integer}}}
