# IDs, parameters and error responses that several areas use.
components:
  schemas:
    UserId:
      description: Identifies a user, whatever their role.
      type: string
      format: uuid
      x-newtype: true
      examples: [24d9e419-cc50-49a0-b625-26fb0651a309]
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
      examples: [d96ef9d1-6259-4d21-8f96-a66fbf78f053]
    EnrollmentId:
      description: Identifies the enrollment of one learner in one course.
      type: string
      format: uuid
      x-newtype: true
      examples: [4f253d81-9eb4-469c-a2f2-03583e16e1b0]
    TrainingId:
      description: Identifies a training.
      type: string
      format: uuid
      x-newtype: true
      examples: [294319eb-9065-41cd-b012-e9ad6abd94d6]
    TrainingSessionId:
      description: Identifies a session of a training.
      type: string
      format: uuid
      x-newtype: true
      examples: [d196207e-82c7-4b04-bf2a-aaf1f7954330]
    TrainingDayId:
      description: Identifies one day, or meeting, of a training session.
      type: string
      format: uuid
      x-newtype: true
      examples: [fc6c4d43-5e04-470c-ae0b-20cbee79a6f5]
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
