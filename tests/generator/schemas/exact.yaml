# Each rule of rule set 2, for callers/rules.rs.
openapi: 3.1.0
info: {title: Exact, version: "1"}
x-client: {rules: 2}
servers: [{url: "http://127.0.0.1:1"}]
paths:
  /desks/{id}:
    patch:
      operationId: patchDesk
      parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
      requestBody:
        required: true
        content: {application/merge-patch+json: {schema: {$ref: "#/components/schemas/DeskPatch"}}}
      responses: {"204": {description: Changed.}}
  /lamp:
    get:
      operationId: getLamp
      parameters: [{name: If-Modified-Since, in: header, schema: {type: string, format: date-time}}]
      responses:
        "200":
          headers: {Last-Modified: {schema: {type: string, format: date-time}}}
          content: {application/xml: {schema: {$ref: "#/components/schemas/Lamp"}}}
        "304": {description: Not modified.}
    put:
      operationId: putLamp
      requestBody: {required: true, content: {application/xml: {schema: {$ref: "#/components/schemas/Lamp"}}}}
      responses: {"204": {description: Saved.}}
  /exports:
    post:
      operationId: startExport
      responses:
        "303": {description: Started., headers: {Location: {required: true, schema: {type: string}}}}
        default: {description: Failed.}
  /scans:
    post:
      operationId: addScan
      servers: [{url: "http://127.0.0.1:2/intake"}]
      responses: {"204": {description: Taken.}}
  /{kind}/stats:
    get:
      operationId: getStats
      parameters:
        - {name: kind, in: path, required: true, schema: {const: queue}}
        - {name: comp, in: query, required: true, schema: {type: string, enum: ["all & more"]}}
        - {name: X-Version, in: header, required: true, schema: {type: integer, enum: [7]}}
        - {name: above, in: query, required: true, schema: {type: number, format: decimal}}
        - {name: brief, in: query, schema: {type: boolean, enum: [true]}}
      responses: {"200": {content: {application/json: {schema: {$ref: "#/components/schemas/Thing"}}}}}
components:
  schemas:
    Thing:
      properties:
        amounts: {type: array, items: {type: number, format: decimal, xml: {name: amount}}}
        times: {type: array, items: {type: string, format: date-time, xml: {name: time}}}
        counter: {type: integer, minimum: 0, maximum: 18446744073709551615}
        note: {type: [string, "null"]}
    DeskPatch:
      properties:
        label: {type: string}
        occupant: {type: [integer, "null"]}
        rent: {type: [number, "null"], format: decimal}
        tags: {type: [array, "null"], items: {type: string}}
        beside: {oneOf: [{$ref: "#/components/schemas/DeskPatch"}, {type: "null"}]}
    Lamp:
      properties:
        serial: {type: string, readOnly: true, xml: {attribute: true}}
        hours: {type: integer, readOnly: true}
        room: {type: [string, "null"]}
        bulbs: {type: array, items: {$ref: "#/components/schemas/Bulb"}}
    Bulb:
      properties:
        fitted: {type: string, format: date, readOnly: true}
        watts: {type: integer}
