openapi: 3.1.0
info: {title: newtype, version: "1"}
paths: {}
components:
  schemas:
    ParcelId: {type: string, format: uuid, x-newtype: true}
