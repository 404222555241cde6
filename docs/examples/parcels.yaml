# A small XML API to try the generator on.
openapi: 3.1.0
info: {title: the parcel service, version: "1"}
servers:
  - url: https://parcels.example.com/v1
paths:
  /parcels/{code}:
    get:
      operationId: getParcel
      summary: Reads a parcel and where it has been.
      parameters:
        - {name: code, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The parcel.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/Parcel"}
              example: |
                <parcel code="PX-204">
                  <kilograms>1.5</kilograms>
                  <stops><stop>Tartu</stop><stop>Riga</stop></stops>
                </parcel>
components:
  schemas:
    Parcel:
      type: object
      xml: {name: parcel}
      required: [code]
      properties:
        code: {type: string, xml: {attribute: true}}
        kilograms: {type: number}
        stops:
          type: array
          xml: {wrapped: true}
          items: {type: string, xml: {name: stop}}
