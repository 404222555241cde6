# Every response has status 200, and says in its body how the call went.
openapi: 3.1.0
info: {title: Registry, version: "1"}
servers: [{url: "http://127.0.0.1:1"}]
x-client:
  rules: 2
  x-outcome: {path: state, success: [OK, CACHED], message: errors.error, code: errors.error.number}
paths:
  /boats:
    get:
      operationId: listBoats
      tags: [boats]
      responses:
        "200":
          description: The boats alone.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/BoatReply", x-unwrap: answer.fleet.boats}
              examples:
                refused: {value: '<Reply State="DOWN"/>'}
                one:
                  value: |
                    <Reply State="OK"><Answer><Fleet><Boat Name="Tern" Built="06/02/2021"/></Fleet></Answer></Reply>
        default: {$ref: "#/components/responses/Failure"}
    post:
      operationId: addBoat
      tags: [boats]
      parameters:
        - {name: since, in: query, example: 1600000000, schema: {type: integer, x-written-as: unix-seconds}}
        - {name: notify, in: query, schema: {type: boolean, x-written-as: [1, 0]}}
        - {name: days, in: query, schema: {type: array, items: {type: string, x-written-as: "%d.%m.%y"}}}
      requestBody:
        required: true
        content:
          application/xml:
            schema:
              type: object
              xml: {name: Order}
              x-unwrap: items.boat
              required: [version, items]
              properties:
                version: {type: integer, const: 2, xml: {attribute: true}}
                items:
                  type: object
                  required: [kind]
                  properties:
                    kind: {type: string, const: new}
                    boat: {$ref: "#/components/schemas/Boat"}
      responses:
        "200": {description: It is added.}
  /boats/one:
    put:
      operationId: putBoat
      tags: [boats]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Boat"}
            example: {name: Tern, built: 06/02/2021, seen: 1453283819419, afloat: 1, masts: 2}
      responses:
        "200":
          description: The receipt.
          content:
            application/xml:
              schema:
                type: object
                xml: {name: Reply}
                required: [state]
                properties:
                  state: {type: string, xml: {attribute: true, name: State}}
                  receipt: {type: string}
  /boats/pages:
    get:
      operationId: pageBoats
      tags: [boats]
      x-pagination:
        items: answer.fleet.boats
        number: {request: page, total: answer.paging.total}
      parameters: [{name: page, in: query, schema: {type: integer}}]
      responses:
        "200":
          description: The whole reply.
          content: {application/xml: {schema: {$ref: "#/components/schemas/BoatReply"}}}
  /boats/search:
    post:
      operationId: searchBoats
      tags: [boats]
      x-idempotent: true
      x-pagination:
        token: {request: window.after, response: answer.paging.next}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Search"}
      responses:
        "200":
          description: Unwrapped as far as the token allows.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/BoatReply", x-unwrap: answer.fleet.boats}
  /batch:
    post:
      operationId: runBatch
      tags: [boats]
      x-outcome: {path: steps.done, success: [true], message: steps.why}
      responses:
        "200":
          description: How each step went.
          content:
            application/json:
              schema:
                type: object
                properties:
                  steps:
                    type: array
                    items: {type: object, properties: {done: {type: boolean}, why: {type: string}}}
  /ping:
    post:
      operationId: ping
      tags: [boats]
      x-outcome: {path: errors.error, success: [], message: errors.error}
      responses:
        "200": {description: Only a failure has an error.}
  /tide:
    get:
      operationId: getTide
      tags: [boats]
      x-outcome: false
      responses:
        "200":
          description: A record with a state of its own.
          content:
            application/json:
              schema: {type: object, properties: {state: {type: string}}}
components:
  responses:
    Failure:
      description: It failed.
      content:
        application/xml:
          schema:
            type: object
            xml: {name: Reply}
            properties:
              state: {type: string, xml: {attribute: true, name: State}}
              errors:
                type: object
                xml: {name: Errors}
                properties:
                  error:
                    type: array
                    items:
                      type: object
                      xml: {name: Error}
                      properties:
                        number: {type: integer, xml: {attribute: true, name: Number}}
                        text: {type: string, xml: {x-text: true}}
  schemas:
    BoatReply:
      type: object
      xml: {name: Reply}
      properties:
        state: {type: string, xml: {attribute: true, name: State}}
        server: {type: string}
        answer: {$ref: "#/components/schemas/Answer"}
    Answer:
      type: object
      xml: {name: Answer}
      properties:
        fleet:
          type: object
          xml: {name: Fleet}
          properties:
            boats: {type: array, items: {$ref: "#/components/schemas/Boat", xml: {name: Boat}}}
        paging:
          type: object
          properties: {total: {type: integer}, next: {type: string}}
    Search:
      type: object
      required: [window]
      properties:
        window: {$ref: "#/components/schemas/Window"}
    Window:
      type: object
      properties: {after: {type: string}}
    Boat:
      type: object
      required: [name]
      properties:
        name: {type: string, xml: {attribute: true, name: Name}}
        built: {type: string, x-written-as: "%m/%d/%Y", example: 06/02/2021, xml: {attribute: true, name: Built}}
        seen: {type: integer, x-written-as: unix-milliseconds}
        afloat: {type: boolean, x-written-as: [1, 0]}
        insured: {type: boolean, x-written-as: [Y, N], xml: {x-value-attribute: is}}
        masts: {type: integer, xml: {x-value-attribute: value}}
        docked:
          type: array
          xml: {wrapped: true}
          items: {type: string, x-written-as: "%d.%m.%Y %H:%M", xml: {name: at, x-value-attribute: time}}
