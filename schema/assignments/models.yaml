# The models of assignments.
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
          $ref: "../common.yaml#/components/schemas/UserId"
          description: The user who grades it.
        courseFields:
          description: Its values for the account's custom fields.
          type: array
          items:
            $ref: "../content/models.yaml#/components/schemas/CourseFieldValue"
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
          $ref: "../common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment that it belongs to.
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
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
