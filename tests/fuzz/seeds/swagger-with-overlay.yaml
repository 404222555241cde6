swagger: "2.0"
x-ms-parameterized-host:
  hostTemplate: "{account}.example"
  parameters: [{name: account, in: path, type: string}]
x-ms-paths:
  /thing?comp=list&_overload=a: &item
    get:
      parameters: [{name: comp, in: query, type: string, enum: [list]}]
      responses: &responses
        200: {schema: {type: array, items: {type: string}}}
paths:
  /thing: *item
  /thing2: {$ref: "#/paths/~1thing", put: {responses: *responses}}
responses: {$ref: "#/paths"}
definitions: {$ref: "#/x-all"}
x-all: {A: {properties: {n: {type: int}}}, B: {$ref: "#/definitions/A"}}
%%%
overlay: 1.0.0
actions:
  - target: $..get
    update: {parameters: [{name: b, in: body, schema: {type: string}}]}
  - target: $['x-all'].B
    copy: $['x-all'].A
