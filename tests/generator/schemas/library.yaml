# A command for an API that is unlike the one in schema/, for command/main.rs.
openapi: 3.1.0
info: {title: Library, version: "1"}
x-client: {cli: shelf, rules: 2}
servers: [{url: "http://127.0.0.1:1/v1"}]
security: [{key: []}]
paths:
  /authors:
    get:
      operationId: listAuthors
      tags: [authors]
      x-command: list
      x-names: {id: id, names: [name]}
      responses:
        "200":
          description: All of them.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Author"}}
              example:
                - {id: 1, name: Mary, links: {home: h}, pupils: [{id: 2, name: "1"}]}
                - {id: 2, name: "1", links.home: dotted}
  /authors/{id}:
    put:
      operationId: putAuthor
      tags: [authors]
      parameters:
        - {name: id, in: path, required: true, schema: {$ref: "#/components/schemas/AuthorId"}}
        - {name: output, in: query, schema: {type: string}}
        - {name: name, in: header, schema: {type: string}}
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Author"}}}}
      responses: {"204": {description: Saved.}}
  /books/{isbn}:
    get:
      operationId: getBook
      tags: [books]
      parameters: [{name: isbn, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: It.
          content:
            application/xml:
              schema:
                xml: {name: book}
                properties:
                  isbn: {type: string, xml: {attribute: true}}
                  author: {$ref: "#/components/schemas/AuthorId"}
                  price: {oneOf: [{type: number}, {type: string}]}
              example: <book isbn="007"><author>1</author><price>-2.5</price></book>
  /loans:
    get:
      operationId: listLoans
      tags: [books]
      parameters: [{name: page, in: query, schema: {type: integer}}]
      x-pagination: {items: loans, number: {request: page}}
      responses:
        "200":
          description: A page, of which there is no example.
          content:
            application/json:
              schema:
                properties:
                  loans:
                    type: array
                    items:
                      properties:
                        reader: {type: string}
                        due: {type: string, format: date-time}
                        fine: {type: number, format: decimal}
                        state: {enum: [out, back]}
  /covers:
    post:
      operationId: addCover
      tags: [doctor]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: {required: [scan], properties: {scan: {type: string, format: binary}}}
      responses: {"200": {description: Its thumbnail., content: {image/png: {schema: {type: string, format: binary}}}}}
    put:
      operationId: replaceCover
      tags: [doctor]
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses: {"204": {description: Saved.}}
  /shelves:
    get:
      operationId: listShelves
      tags: [shelves]
      x-outcome: {path: status, success: [fine], message: why}
      x-pagination: {items: data.room.shelves, token: {request: after, response: data.next}}
      parameters:
        - {name: after, in: query, schema: {type: string}}
        - {name: since, in: query, schema: {type: string, x-written-as: "%d.%m.%Y"}}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                required: [status]
                properties:
                  status: {enum: [broken, fine]}
                  why: {type: string}
                  data:
                    properties:
                      next: {type: string}
                      room:
                        properties:
                          shelves: {type: array, items: {properties: {label: {type: string}}}}
components:
  securitySchemes:
    key: {type: apiKey, in: query, name: key}
  schemas:
    AuthorId: {type: integer, x-newtype: true}
    Author:
      required: [name]
      properties:
        id: {$ref: "#/components/schemas/AuthorId"}
        name: {type: string}
        links: {type: object, additionalProperties: {type: string}}
        links.home: {type: string}
        pupils: {type: array, items: {$ref: "#/components/schemas/Author"}}
