swagger: "2.0"
host: parcels.example
basePath: v1
schemes: [https]
consumes: [application/xml]
produces: [application/xml, application/json]
securityDefinitions:
  login: {type: basic}
  robot: {type: oauth2, flow: application, tokenUrl: token}
paths:
  /thing/{ids}:
    parameters:
      - {name: ids, in: path, type: array, items: {type: integer}, collectionFormat: pipes}
    put:
      parameters: [{$ref: "#/parameters/Body"}]
      responses:
        200: {$ref: "#/responses/One"}
    post:
      consumes: [multipart/form-data]
      parameters:
        - {name: scan, in: formData, type: file, required: true}
        - {name: tags, in: formData, type: array, items: {type: string}}
      responses:
        default: {schema: {type: file}}
parameters:
  Body: {name: body, in: body, schema: {$ref: Item}}
responses:
  One:
    schema: {$ref: "#/definitions/Item"}
    headers: {Date: {type: string, format: date-time-rfc1123}}
    examples: {application/json: {kind: Box}}
definitions:
  Item: {discriminator: kind, properties: {kind: {type: string, x-nullable: true}}}
  Box: {allOf: [{$ref: "#/definitions/Item"}], x-ms-discriminator-value: box}
