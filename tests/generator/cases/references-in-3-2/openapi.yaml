openapi: 3.2.0
info: {title: references-in-3-2, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        maker: {$ref: "#/components/schemas/Firm"}
        seller: {$ref: "#/components/schemas/Shop", xml: {nodeType: element}}
        home: {$ref: "#/components/schemas/Place", xml: {nodeType: element, name: origin}}
        serial: {$ref: "#/components/schemas/Serial", xml: {nodeType: attribute}}
        parts:
          type: array
          items: {$ref: "#/components/schemas/Part"}
        sizes: {$ref: "#/components/schemas/Sizes"}
    Firm: {type: object, properties: {name: {type: string}}}
    Shop: {type: object, xml: {name: shop}, properties: {name: {type: string}}}
    Place: {type: object, xml: {nodeType: none}, properties: {town: {type: string}}}
    Serial: {type: integer}
    Part: {type: object, properties: {name: {type: string}}}
    Sizes: {type: array, xml: {nodeType: element}, items: {type: integer, xml: {name: size}}}
