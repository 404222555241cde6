openapi: 3.1.0
info: {title: object, version: "1"}
paths: {}
components:
  schemas:
    Parcel:
      description: A parcel, as in [Terms] and <b>rates</b>.
      required: [id]
      properties:
        id: {type: string, format: uuid}
        weightKg: {type: number, description: Without packing.}
