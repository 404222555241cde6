openapi: 3.0.3
info: {title: enums, version: "1"}
paths: {}
components:
  schemas:
    Gear: {type: integer, enum: [-1, 1], x-enum-varnames: [Reverse, First]}
    Mood: {type: string, enum: [at-ease, 2nd]}
