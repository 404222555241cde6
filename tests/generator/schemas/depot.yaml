# An operation of every kind, for callers/operations.rs and callers/access.rs.
openapi: 3.2.0
info: {title: Depot, version: "1"}
x-client: {error-body: Fault}
servers:
  - url: "http://127.0.0.1:{port}/{stage}"
    variables:
      port: {default: "1"}
      stage: {default: live}
security: []
paths:
  /crates/{crateId}/lid:
    parameters:
      - {name: crateId, in: path, required: true, schema: {type: string}}
      - {name: depth, in: query, schema: {type: string}}
    get:
      tags: [keys]
      parameters:
        - {name: depth, in: query, schema: {type: integer}}
  /crates#sealed:
    get: {tags: [keys], operationId: listSealed}
  /crates?acl&mode=full:
    get:
      operationId: getAcl
      parameters: [{name: who, in: query, schema: {type: string}}]
  /files/{key+}:
    delete:
      operationId: dropFile
      parameters: [{name: key, in: path, required: true, schema: {type: string}}]
  /styles/{plain}/{label}/{matrix}:
    get:
      operationId: styled
      parameters:
        - {name: plain, in: path, required: true, schema: {$ref: "#/components/schemas/Numbers"}}
        - {name: label, in: path, required: true, style: label, schema: {type: string}}
        - {name: matrix, in: path, required: true, style: matrix, explode: true, schema: {$ref: "#/components/schemas/Numbers"}}
        - {name: each, in: query, schema: {type: array, items: {type: string}}}
        - {name: comma, in: query, explode: false, schema: {$ref: "#/components/schemas/Numbers"}}
        - {name: space, in: query, style: spaceDelimited, schema: {$ref: "#/components/schemas/Numbers"}}
        - {name: pipe, in: query, style: pipeDelimited, schema: {$ref: "#/components/schemas/Numbers"}}
        - {name: deep, in: query, style: deepObject, explode: true, schema: {$ref: "#/components/schemas/Crate"}}
        - {name: flat, in: query, schema: {$ref: "#/components/schemas/Crate"}}
        - {name: filter, in: query, content: {application/json: {schema: {$ref: "#/components/schemas/Crate"}}}}
        - {name: X-Sizes, in: header, schema: {$ref: "#/components/schemas/Numbers"}}
        - {name: theme, in: cookie, schema: {type: string, enum: [dark]}}
  /search:
    query:
      operationId: search
      parameters:
        - name: terms
          in: querystring
          content: {application/x-www-form-urlencoded: {schema: {$ref: "#/components/schemas/Crate"}}}
  /status:
    get:
      operationId: status
      servers: [{url: /meta}]
  /text-xml:
    put:
      operationId: putTextXml
      requestBody: {required: true, content: {text/xml: {schema: {$ref: "#/components/schemas/Crate"}}}}
      responses:
        "200": {description: It., content: {application/vnd.depot+xml: {schema: {$ref: "#/components/schemas/Crate"}}}}
  /json:
    put:
      operationId: putJson
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Crate"}}}}
      responses:
        "200": {description: It., content: {application/json: {schema: {$ref: "#/components/schemas/Crate"}}}}
  /both:
    post:
      operationId: postBoth
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Crate"}}
          application/xml: {schema: {$ref: "#/components/schemas/Crate"}}
      responses:
        "200":
          description: All of them.
          content:
            application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Crate"}}}
            application/xml: {schema: {type: array, items: {$ref: "#/components/schemas/Crate"}}}
  /form:
    post:
      operationId: postForm
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              properties:
                note: {type: string}
                each: {$ref: "#/components/schemas/Numbers"}
                comma: {$ref: "#/components/schemas/Numbers"}
            encoding: {comma: {explode: false}}
  /upload:
    post:
      tags: [uploads]
      operationId: upload
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              properties:
                tags: {type: array, items: {type: string}}
                scan: {type: string, format: binary}
                photo: {contentMediaType: image/png}
                asJson: {$ref: "#/components/schemas/Crate"}
                asXml: {$ref: "#/components/schemas/Crate"}
            encoding:
              scan: {contentType: application/pdf}
              asXml: {contentType: application/xml}
  /note:
    put:
      operationId: putNote
      requestBody: {required: true, content: {text/plain: {schema: {type: string}}}}
      responses:
        "200": {description: Its length., content: {text/plain: {schema: {type: integer}}}}
  /blob:
    put:
      operationId: putBlob
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses:
        "200": {description: A picture., content: {image/png: {schema: {type: string, format: binary}}}}
  /raw:
    post:
      operationId: postRaw
      requestBody: {required: true, content: {application/xml: {}}}
      responses:
        "200": {description: Anything., content: {application/xml: {}}}
  /maybe:
    get:
      operationId: getMaybe
      responses:
        "200":
          description: It.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/Crate"}
              examples:
                nothing: {value: null}
                data: {value: {id: 1}}
                markup: {value: <crate id="1"/>}
        "204": {description: Nothing.}
  /orders:
    post:
      tags: [answers]
      operationId: order
      summary: Orders a crate.
      responses:
        "201":
          description: Made.
          headers:
            X-Rate-Left: {schema: {type: integer}}
            Last-Modified: {schema: {type: string, format: date-time}}
            X-Bays: {schema: {type: array, items: {type: integer}}}
          content: {application/xml: {schema: {$ref: "#/components/schemas/Crate"}}}
        "202": {description: Queued., content: {text/plain: {schema: {type: string}}}}
        "204": {description: Not needed.}
        "409": {description: Sold out., content: {application/xml: {schema: {$ref: "#/components/schemas/Fault"}}}}
  /memos:
    post:
      operationId: addMemo
      parameters: [{name: desk, in: query, required: true, schema: {type: integer}}]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [subject, attachment]
              properties: {subject: {type: string}, attachment: {type: string, format: binary}}
          application/json:
            schema: {type: object, required: [subject], properties: {subject: {type: string}}}
      responses: {"204": {description: Filed.}}
    put:
      operationId: replaceMemos
      requestBody:
        content:
          application/xml: {schema: {$ref: "#/components/schemas/Crate"}}
          application/json: {schema: {type: array, items: {type: string}}}
          text/csv: {}
      responses: {"204": {description: Replaced.}}
  /by-header: {get: {security: [{headerKey: []}]}}
  /by-query: {get: {security: [{queryKey: []}]}}
  /by-cookie: {get: {security: [{cookieKey: []}]}}
  /by-basic: {get: {security: [{basic: []}]}}
  /by-bearer: {get: {security: [{bearer: []}]}}
  /by-oauth: {get: {security: [{oauth: [read]}]}}
  /by-openid: {get: {security: [{openId: []}]}}
  /by-two: {get: {security: [{basic: []}, {headerKey: [], queryKey: []}]}}
  /by-offset:
    get:
      operationId: listByOffset
      x-pagination: {items: labels, offset: {request: offset, response: meta.offset, total: meta.total}}
      parameters:
        - {name: offset, in: query, schema: {type: integer}}
        - {name: limit, in: query, schema: {type: integer}}
      responses:
        "200":
          content:
            application/json:
              schema:
                properties:
                  labels: {type: array, items: {type: string}}
                  meta: {required: [total], properties: {offset: {type: integer}, total: {type: integer}}}
  /by-url:
    get:
      operationId: listByUrl
      security: [{queryKey: []}]
      x-pagination: {items: bird, url: {response: next}}
      parameters: [{name: after, in: query, schema: {type: string}}]
      responses:
        "200":
          content:
            application/xml:
              schema:
                xml: {name: BirdPage}
                properties: {bird: {type: array, items: {type: string}}, next: {type: string, format: uri}}
  /by-link:
    get:
      operationId: listByLink
      x-pagination: {link: {total: {header: X-Total-Count}}}
      responses: {"200": {content: {application/json: {schema: {type: array, items: {type: string}}}}}}
  /by-continuation:
    get:
      operationId: listByHeader
      x-pagination: {token: {request: X-Continuation, response: {header: X-Continuation}}}
      parameters: [{name: X-Continuation, in: header, schema: {type: string}}]
      responses: {"200": {content: {application/json: {schema: {type: array, items: {type: string}}}}}}
components:
  securitySchemes:
    headerKey: {type: apiKey, in: header, name: X-Key}
    queryKey: {type: apiKey, in: query, name: key}
    cookieKey: {type: apiKey, in: cookie, name: visit}
    basic: {type: http, scheme: basic}
    bearer: {type: http, scheme: bearer}
    oauth: {type: oauth2, flows: {clientCredentials: {tokenUrl: /token, scopes: {read: Read.}}}}
    openId: {type: openIdConnect, openIdConnectUrl: /openid}
  schemas:
    # The models that are mounted in this crate need the runtime's parts for unions and open objects.
    Label: {oneOf: [{type: integer}, {type: string}]}
    Marks: {properties: {main: {type: string}}, additionalProperties: {type: string}}
    Numbers: {type: array, items: {type: integer}}
    Crate:
      xml: {name: crate}
      required: [id]
      properties:
        id: {type: integer, xml: {nodeType: attribute}}
        label: {type: string}
    Fault:
      required: [code]
      properties:
        code: {type: integer}
        message: {type: string}
