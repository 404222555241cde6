# Assignments: work that learners hand in, and its grading.
paths:
  /assignments:
    get:
      tags: [assignments]
      operationId: ListAssignments
      summary: Lists assignments, a page at a time.
      description: Unless `ungraded` is 0, only assignments with work to grade are listed.
      x-evidence: table
      x-pagination: {items: assignments, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
        - name: ungraded
          in: query
          description: Whether to list only assignments with work to grade. The default is 1.
          schema: {$ref: "#/components/schemas/UngradedFilter"}
          example: 0
      responses:
        "200":
          description: One page of assignments.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AssignmentsPage"}
              example:
                assignments:
                  - assignmentId: 844bc087-485c-45c2-8cff-762d80ed03fb
                    title: Map the hazards of your aisle
                    instructorId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                    courseFields:
                      - {fieldId: 8e6a2a1b-902d-4b34-b9b3-7ed7f3486568, fieldValue: Logistics}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /assignment/{assignmentId}/attempts/ungraded:
    get:
      tags: [assignments]
      operationId: ListAssignmentAttempts
      summary: Reads the attempts at an assignment that await a grade.
      description: >-
        The answer is not paged, and leaves out graded attempts. Grade these with
        `GradeAssignments`.
      x-evidence: vendor-openapi
      parameters:
        - name: assignmentId
          in: path
          required: true
          description: The assignment.
          schema: {$ref: "#/components/schemas/AssignmentId"}
          example: 844bc087-485c-45c2-8cff-762d80ed03fb
        - name: userIds[]
          in: query
          description: Only the attempts of these learners.
          schema: {type: array, items: {$ref: "common.yaml#/components/schemas/UserId"}}
      responses:
        "200":
          description: The ungraded attempts.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "#/components/schemas/AssignmentAttempt", xml: {name: attempt}}
              example:
                - attemptId: 1fc79f60-e269-4fba-b506-7f1757c142a3
                  enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
                  userId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                  comment: The loading bay is on the second page.
                  attachments:
                    - fileName: aisle-7.pdf
                      fileSize: 482113
                      url: https://learn.example.com/files/aisle-7.pdf
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /assignments/attempts/grade:
    post:
      tags: [assignments]
      operationId: GradeAssignments
      summary: Grades attempts at assignments.
      description: >-
        `ListAssignmentAttempts` gives the IDs of the attempts. Whether one refused grade stops
        the others is unconfirmed.
      x-evidence: vendor-openapi
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AssignmentGrades"}
            example:
              assignmentAttemptGrades:
                - attemptId: 1fc79f60-e269-4fba-b506-7f1757c142a3
                  score: 85
                  comment: Thorough, but the fire door is missing.
      responses:
        "200": {description: The attempts are graded.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

components:
  schemas:
    AssignmentId:
      description: Identifies an assignment.
      type: string
      format: uuid
      x-newtype: true
      examples: [844bc087-485c-45c2-8cff-762d80ed03fb]

    AssignmentAttemptId:
      description: Identifies one attempt of a learner at an assignment.
      type: string
      format: uuid
      x-newtype: true
      examples: [1fc79f60-e269-4fba-b506-7f1757c142a3]

    UngradedFilter:
      description: Whether a list of assignments is limited to those with work to grade.
      type: integer
      enum: [0, 1]
      x-enum-varnames: [Disabled, Enabled]
      x-enum-descriptions:
        - The list is not limited to assignments with work to grade.
        - Only assignments with work to grade are listed.

    Assignment:
      description: A task that learners hand in and an instructor grades.
      type: object
      xml: {name: assignment}
      required: [assignmentId]
      properties:
        assignmentId: {$ref: "#/components/schemas/AssignmentId", description: The assignment's ID.}
        title: {type: string, description: The assignment's title.}
        instructorId:
          $ref: "common.yaml#/components/schemas/UserId"
          description: The user who grades it.
        courseFields:
          description: Its values for the account's custom fields.
          type: array
          items:
            $ref: "content-models.yaml#/components/schemas/CourseFieldValue"
            xml: {name: courseField}

    AssignmentsPage:
      description: One page of assignments.
      type: object
      xml: {name: response}
      properties:
        assignments:
          description: The assignments on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/Assignment", xml: {name: assignment}}
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.

    AssignmentAttempt:
      description: What a learner handed in for an assignment.
      type: object
      xml: {name: attempt}
      required: [attemptId]
      properties:
        attemptId:
          $ref: "#/components/schemas/AssignmentAttemptId"
          description: The attempt's ID.
        enrollmentId:
          $ref: "common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment that it belongs to.
        userId: {$ref: "common.yaml#/components/schemas/UserId", description: The learner.}
        comment: {type: string, description: What the learner wrote.}
        attachments:
          description: The files that the learner handed in.
          type: array
          items: {$ref: "#/components/schemas/AssignmentAttachment", xml: {name: attachment}}

    AssignmentAttachment:
      description: A file handed in with an attempt.
      type: object
      xml: {name: attachment}
      properties:
        fileName: {type: string, description: The file's name.}
        fileSize: {type: integer, format: int64, description: "The file's size, in bytes."}
        url: {type: string, description: Where to download the file.}

    AssignmentGrades:
      description: Grades for attempts at assignments.
      type: object
      xml: {name: request}
      required: [assignmentAttemptGrades]
      properties:
        assignmentAttemptGrades:
          description: A grade for each attempt.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AssignmentAttemptGrade"
            xml: {name: attemptGrade}
            x-xml-aliases: [assignmentAttemptGrade]

    AssignmentAttemptGrade:
      description: The grade for one attempt.
      type: object
      xml: {name: attemptGrade}
      required: [attemptId, score]
      properties:
        attemptId: {$ref: "#/components/schemas/AssignmentAttemptId", description: The attempt.}
        score:
          type: number
          minimum: 0
          maximum: 100
          description: >-
            The score, from 0 to 100. The vendor's SOAP API starts at 1, so 0 may be refused.
        comment: {type: string, description: Feedback for the learner.}
