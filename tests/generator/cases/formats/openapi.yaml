openapi: 3.1.0
info: {title: formats, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      required: [id, secret]
      properties:
        id: {type: string, format: uuid, readOnly: true}
        secret: {type: string, format: password, writeOnly: true}
        seen: {type: string, format: date-time}
        blob: {type: string, format: byte}
        big: {type: integer, format: uint64}
        small: {type: integer, format: int32}
        ratio: {type: number, enum: [0.5, 1]}
