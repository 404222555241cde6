openapi: 3.0.3
info: {title: unmarked-wrappers, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        Hosts: {type: array, xml: {name: hostSet}, items: {type: string, xml: {name: item}}}
        Ports: {type: array, xml: {name: portSet}, items: {type: integer, xml: {name: item}}}
        Zones: {type: array, items: {type: string, xml: {name: item}}}
        Pets: {type: array, xml: {name: kennel}, items: {$ref: "#/components/schemas/Pet"}}
    Pet:
      type: object
      xml: {name: pet}
      properties: {name: {type: string}, age: {type: integer, xml: {attribute: true}}}
