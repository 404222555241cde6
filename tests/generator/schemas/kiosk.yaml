# An API without tags, whose names collide with the command's own, and which has a handwritten command.
openapi: 3.1.0
info: {title: Kiosk, version: "1"}
x-client: {cli: kiosk, jobs: kiosk-jobs, rules: 2}
servers: [{url: "http://127.0.0.1:1"}]
paths:
  /snacks:
    get:
      operationId: listSnacks
      x-names: {id: id, names: [name]}
      parameters:
        - {name: page, in: query, schema: {type: integer}}
        - {name: profile, in: query, schema: {type: string}}
        - {name: hiddenRows, in: query, schema: {type: string}}
      x-pagination: {items: snacks, number: {request: page}}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                required: [snacks]
                properties:
                  snacks: {type: array, items: {$ref: "#/components/schemas/Snack"}}
  /snacks/{id}/orders:
    post:
      operationId: orderSnack
      parameters:
        - {name: id, in: path, required: true, schema: {$ref: "#/components/schemas/SnackId"}}
        - {name: parallel, in: query, schema: {type: string}}
      responses: {"204": {description: Ordered.}}
  /login:
    get:
      operationId: login
      responses: {"200": {description: A greeting., content: {text/plain: {example: Welcome}}}}
  /doctor:
    get:
      operationId: doctor
      responses: {"200": {description: Advice., content: {text/plain: {example: Eat an apple}}}}
components:
  schemas:
    SnackId: {type: integer, x-newtype: true}
    Snack:
      required: [id, name, left]
      properties:
        id: {$ref: "#/components/schemas/SnackId"}
        name: {type: string}
        left: {type: integer}
