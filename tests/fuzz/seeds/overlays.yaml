openapi: 3.1.0
servers: [{url: a, description: Old}, {url: b}]
components:
  schemas:
    A: {required: [id, n], properties: {id: &text {type: string}, name: *text, n: {maximum: 3}}}
%%%
overlay: 1.1.0
extends: openapi.yaml
actions:
  - target: $.servers[?@.description == 'Old' || length(@.url) > 1]
    remove: true
  - target: $.components.schemas
    update: {B: {}}
  - target: $.components.schemas.B
    copy: $.components.schemas['A']
%%%
overlay: 1.2.0
actions:
  - target: $..properties[?match(@.type, 's.*') && !@.format]
    update: {x-newtype: true}
  - target: $..required[-1:, 0]
    update: name
  - target: $..[?count(@.*) <= 1 && value(@..maximum) == 3]
    remove: true
