openapi: 3.1.0
info: {title: scalar-root, version: "1"}
paths: {}
components:
  schemas:
    Thing: {type: string, enum: [up, down], xml: {name: state}}
