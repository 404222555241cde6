# Assignments: work that learners hand in, and its grading.
paths:
  /assignments:
    get:
      tags: [assignments]
      operationId: ListAssignments
      x-command: list
      summary: Lists assignments, a page at a time.
      description: Unless `ungraded` is 0, only assignments with work to grade are listed.
      x-evidence: table
      x-pagination: {items: assignments, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - name: ungraded
          in: query
          description: Whether to list only assignments with work to grade. The default is 1.
          schema: {$ref: "models.yaml#/components/schemas/UngradedFilter"}
          example: 0
      responses:
        "200":
          description: One page of assignments.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/AssignmentsPage"}
              example:
                assignments:
                  - assignmentId: 844bc087-485c-45c2-8cff-762d80ed03fb
                    title: Map the hazards of your aisle
                    instructorId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                    courseFields:
                      - {fieldId: 8e6a2a1b-902d-4b34-b9b3-7ed7f3486568, fieldValue: Logistics}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /assignment/{assignmentId}/attempts/ungraded:
    get:
      tags: [assignments]
      operationId: ListAssignmentAttempts
      x-command: attempts
      summary: Reads the attempts at an assignment that await a grade.
      description: >-
        The response is not paged, and leaves out graded attempts. Grade these with
        `grade_assignments`.
      x-evidence: vendor-openapi
      parameters:
        - name: assignmentId
          in: path
          required: true
          description: The assignment.
          schema: {$ref: "models.yaml#/components/schemas/AssignmentId"}
          example: 844bc087-485c-45c2-8cff-762d80ed03fb
        - name: userIds[]
          in: query
          description: Only the attempts of these learners.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/UserId"}}
      responses:
        "200":
          description: The ungraded attempts.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "models.yaml#/components/schemas/AssignmentAttempt", xml: {name: attempt}}
              example:
                - attemptId: 1fc79f60-e269-4fba-b506-7f1757c142a3
                  enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
                  userId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                  comment: The loading bay is on the second page.
                  attachments:
                    - fileName: aisle-7.pdf
                      fileSize: 482113
                      url: https://learn.example.com/files/aisle-7.pdf
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /assignments/attempts/grade:
    post:
      tags: [assignments]
      operationId: GradeAssignments
      x-command: grade
      summary: Grades attempts at assignments.
      description: >-
        `list_assignment_attempts` gives the IDs of the attempts. Whether one refused grade stops
        the others is unconfirmed.
      x-evidence: vendor-openapi
      x-input: {key: assignmentAttemptGrades.attemptId}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/AssignmentGrades"}
            example:
              assignmentAttemptGrades:
                - attemptId: 1fc79f60-e269-4fba-b506-7f1757c142a3
                  score: 85
                  comment: Thorough, but the fire door is missing.
      responses:
        "200": {description: The attempts are graded.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
