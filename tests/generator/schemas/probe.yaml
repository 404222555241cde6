# Unusual parameters, bodies and models, for callers/{probes,streaming}.rs.
openapi: 3.1.0
info: {title: Probe, version: "1"}
servers: [{url: /}]
security: [{basic: []}, {oauth: [parts.read]}]
paths:
  /ping:
    get:
      operationId: ping
      parameters:
        - {name: q, in: query, explode: false, allowReserved: true, schema: {type: array, items: {type: string}}}
        - {name: r, in: query, allowReserved: true, schema: {type: string}}
      responses: {"204": {description: ok}}
  /label/{v}:
    get:
      operationId: label
      parameters:
        - {name: v, in: path, required: true, style: label, explode: true, schema: {type: array, items: {type: string}}}
      responses: {"204": {description: ok}}
  /file:
    get:
      operationId: file
      responses: {"200": {description: ok, content: {application/pdf: {schema: {type: string, format: binary}}}}}
  /names:
    get:
      operationId: names
      responses: {"200": {description: ok, content: {application/xml: {schema: {type: array, items: {type: string, xml: {name: name}}}}}}}
  /latin:
    post:
      operationId: latin
      requestBody: {required: true, content: {"text/xml; charset=ISO-8859-1": {schema: {$ref: "#/components/schemas/Note"}}}}
      responses: {"204": {description: ok}}
  /clone:
    post:
      operationId: cloneFile
      responses:
        "200": {description: ok, content: {application/xml: {schema: {$ref: "#/components/schemas/CloneResult"}}}}
        default: {description: failed, content: {application/xml: {schema: {$ref: "#/components/schemas/Error"}}}}
  /seal:
    post:
      operationId: sealFile
      responses:
        "200": {description: ok, content: {application/xml: {schema: {$ref: "#/components/schemas/SealResult"}}}}
        default: {description: failed, content: {application/xml: {schema: {$ref: "#/components/schemas/Error"}}}}
  /touch:
    post:
      operationId: touchFile
      responses:
        "204": {description: ok}
        default: {description: failed, content: {application/xml: {schema: {$ref: "#/components/schemas/Error"}}}}
  /chart:
    get:
      operationId: getChart
      parameters:
        - {name: If-Modified-Since, in: header, schema: {type: string, format: date-time}}
        - {name: if-unmodified-since, in: header, schema: {type: string, format: date}}
        - {name: X-Since, in: header, schema: {type: string, format: date-time}}
      responses: {"200": {description: ok, content: {text/plain: {schema: {type: string}}}}}
  /archive:
    get:
      operationId: getArchive
      responses: {"200": {description: ok, content: {application/octet-stream: {schema: {type: string, format: binary}}}}}
    put:
      operationId: putArchive
      requestBody: {required: true, content: {application/zip: {schema: {type: string, format: binary}}}}
      responses: {"204": {description: ok}}
  /crates:
    get:
      operationId: listCrates
      responses:
        "200": {description: ok, content: {text/xml: {schema: {$ref: "#/components/schemas/Crates"}}}}
        default: &refusal {description: no, content: {text/xml: {schema: {$ref: "#/components/schemas/Refusal"}}}}
    delete:
      operationId: clearCrates
      responses:
        "200": {description: ok}
        "409": {description: no, content: {application/json: {schema: {properties: {error: {const: full}}}}}}
        default: *refusal
components:
  securitySchemes:
    basic: {type: http, scheme: basic}
    oauth: {type: oauth2, flows: {clientCredentials: {tokenUrl: /token, scopes: {parts.read: read parts}}}}
  schemas:
    Crates:
      xml: {name: reply}
      required: [state]
      properties:
        edition: {type: string, const: "2", xml: {attribute: true}}
        state: {type: string, const: DONE, xml: {attribute: true}}
        message: {type: string}
        crates: {type: array, xml: {wrapped: true}, items: {type: string, xml: {name: crate}}}
    Refusal:
      xml: {name: reply}
      properties:
        edition: {type: string, const: "2", xml: {attribute: true}}
        state: {type: string, const: REFUSED, xml: {attribute: true}}
        message: {type: string}
    Note: {type: object, properties: {text: {type: string}}}
    Clash:
      type: object
      xml: {name: clash, prefix: ns1, namespace: "urn:a"}
      properties:
        id: {type: string, xml: {attribute: true, namespace: "urn:b"}}
    Free:
      type: object
      xml: {name: free}
      properties:
        extra: {xml: {prefix: e, namespace: "urn:e"}}
    Bag:
      type: object
      xml: {name: bag}
      properties:
        item: {type: array, items: {}}
    Code:
      type: object
      xml: {name: code}
      properties:
        v: {oneOf: [{type: string}, {type: integer}]}
        n: {oneOf: [{type: number}, {type: integer}]}
    CloneResult: {type: object, xml: {name: CloneResult}, properties: {Digest: {type: string}}}
    SealResult: {type: object, xml: {name: SealResult}, properties: {Key: {type: string}, Digest: {type: string}}}
    Error: {type: object, xml: {name: Error}, required: [Code], properties: {Code: {type: string}, Message: {type: string}, Key: {type: string}}}
