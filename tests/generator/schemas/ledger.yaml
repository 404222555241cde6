# What Swagger 2.0 can say and OpenAPI 3 cannot. callers/swagger.rs checks the bytes.
swagger: "2.0"
info: {title: Ledger, version: "1"}
x-ms-parameterized-host:
  hostTemplate: "{origin}"
  useSchemePrefix: false
  parameters: [{name: origin, in: path, required: true, type: string}]
basePath: /v1
consumes: [application/xml]
produces: [application/xml]
paths:
  /entries/{ids}:
    get:
      operationId: find
      parameters:
        - {name: ids, in: path, required: true, type: array, items: {type: integer}, collectionFormat: pipes}
        - {name: tabs, in: query, type: array, items: {type: integer}, collectionFormat: tsv}
        - {name: commas, in: query, type: array, items: {type: integer}}
        - {name: spaces, in: header, type: array, items: {type: integer}, collectionFormat: ssv}
      responses: {204: {description: Found.}}
  /scans:
    post:
      operationId: scan
      parameters:
        - {name: page, in: formData, type: file, required: true}
        - {name: ids, in: formData, type: array, items: {type: integer}}
      responses: {204: {description: Stored.}}
x-ms-paths:
  /entries?comp=book&since={since}&_overload=dated:
    put:
      operationId: book
      parameters:
        - {name: since, in: query, type: string, format: date-time-rfc1123}
        - {name: x-until, in: header, type: string, format: date-time-rfc1123}
        - {name: entry, in: body, required: true, schema: {$ref: "#/definitions/Entry"}}
      responses:
        200:
          description: Booked.
          schema: {$ref: "#/definitions/Entry"}
          headers: {x-closed: {type: string, format: date-time-rfc1123}}
definitions:
  Entry:
    required: [At]
    properties:
      At: {type: string, format: date-time-rfc1123}
