openapi: 3.0.3
info: {title: colliding-names, version: "1"}
paths: {}
components:
  schemas:
    Thing:
      type: object
      properties:
        userId: {type: integer}
        user_id: {type: integer}
        user-id: {type: integer}
        UserID: {type: integer}
        größe: {type: integer}
        имя: {type: string}
        名前: {type: string}
        2fa: {type: boolean, xml: {name: twoFactor}}
        decoder: {type: string}
        new: {type: string}
        additional_properties: {type: string}
        sign:
          type: array
          items: {type: string, enum: [a-b, a_b, A B, "+", "-", "", "1", "1.0", Unrecognized, 是]}
        first: {$ref: "#/components/schemas/pet_name"}
        second: {$ref: "#/components/schemas/PetName"}
        third: {$ref: "#/components/schemas/3d.point"}
      additionalProperties: {type: string}
    pet_name: {type: object, properties: {a: {type: integer}}}
    PetName: {type: object, properties: {a: {type: string}}}
    3d.point: {type: object, properties: {x: {type: integer}}}
