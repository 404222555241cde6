# IDs, parameters and error responses that several areas use.
components:
  schemas:
    UserId:
      description: Identifies a user, whatever their role.
      type: string
      format: uuid
      x-newtype: true
      examples: [6513270e-269e-4d37-b2a7-4de452e6b438]
    DepartmentId:
      description: Identifies a department.
      type: string
      format: uuid
      x-newtype: true
      examples: [d23f0824-128b-4f33-8c5c-7fd0a6a3a450]
    GroupId:
      description: Identifies a group of users, plain or smart.
      type: string
      format: uuid
      x-newtype: true
      examples: [9531985d-5d9d-49f8-9818-e811892f902b]
    RoleId:
      description: Identifies a role.
      type: string
      format: uuid
      x-newtype: true
      examples: [36f675cc-81e7-4ef5-a8e2-5d940ed90475]
    ContentItemId:
      description: >-
        Identifies an item of the content library. Courses, learning tracks, folders and files are
        all content items.
      type: string
      format: uuid
      x-newtype: true
      examples: [6b0d549b-6f03-475a-9600-a35a099950d8]
    EnrollmentId:
      description: Identifies the enrollment of one learner in one course.
      type: string
      format: uuid
      x-newtype: true
      examples: [8d116ece-1738-47d9-bd9c-172411e20b8f]
    TrainingId:
      description: Identifies a training.
      type: string
      format: uuid
      x-newtype: true
      examples: [90c192cf-d3ac-44af-8f21-ddb66cad4a26]
    TrainingSessionId:
      description: Identifies a session of a training.
      type: string
      format: uuid
      x-newtype: true
      examples: [a170b338-3926-4059-b28c-105d1fb17c23]
    TrainingDayId:
      description: Identifies one day, or meeting, of a training session.
      type: string
      format: uuid
      x-newtype: true
      examples: [0fd630f1-f29d-4da9-953f-48f1a09f76b5]
    ErrorResponse:
      description: >-
        The body of an error response, as the vendor's OpenAPI document gives it. No help page shows
        one, so both properties are optional.
      type: object
      xml: {name: response}
      properties:
        code: {type: integer, description: The server's number for the error.}
        message: {type: string, description: "What went wrong, in the server's words."}

  parameters:
    PageSize:
      name: pageSize
      in: query
      description: The most records that one page may hold. The server's default is 1000.
      schema: {type: integer, format: int32, minimum: 1}
      example: 500
    PageToken:
      name: pageToken
      in: query
      description: Where to continue from, as the previous page's `nextPageToken` gave it.
      schema: {type: string}
      example: bmV4dA==

  responses:
    BadRequest:
      description: The request is malformed, or holds a value that the server refuses.
      content:
        application/xml:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
        application/json:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
    Unauthorized:
      description: The credentials are missing, wrong or expired.
      content:
        application/xml:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
        application/json:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
    # The description of a 403 is shown in the error as the permission that the caller lacks. It is
    # empty here because the evidence names no permission for the operations that use it.
    Forbidden:
      description: ""
      content:
        application/xml:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
        application/json:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
    NotFound:
      description: No record has that ID or name.
      content:
        application/xml:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
        application/json:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
    Conflict:
      description: The record clashes with one that exists.
      content:
        application/xml:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
        application/json:
          schema: {$ref: "#/components/schemas/ErrorResponse"}
