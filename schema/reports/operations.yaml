# Reports on user activity and on the answers given in quizzes.
paths:
  /report/active-users-by-period:
    get:
      tags: [reports]
      operationId: GetUsersWithActivity
      x-command: active-users
      summary: Reads the IDs of the users who were active in a period.
      description: >-
        The response is not paged. Without a period, the vendor's SOAP API uses the billing period,
        and this operation probably does the same.
      x-evidence: vendor-openapi
      parameters:
        - name: activityDate
          in: query
          description: The period in which the users were active.
          style: deepObject
          explode: true
          schema: {$ref: "../results/models.yaml#/components/schemas/DateTimeRange"}
      responses:
        "200":
          description: The IDs of the users.
          content:
            application/json:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                properties:
                  ids:
                    description: The users. The vendor describes the JSON as this list alone.
                    type: array
                    xml: {wrapped: true}
                    items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: id}}
              example:
                ids: [89d73d7b-bf78-4481-8c5c-ed6e5b889069, c061c321-ec76-472b-a11c-b3280511ba06]
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /report/answer-breakdown:
    get:
      tags: [reports]
      operationId: ListAnswerBreakdownResults
      x-command: answers
      summary: Lists the answers that learners gave in one quiz, a page at a time.
      description: >-
        Each record is one answer, and repeats the facts of its question and its attempt.
        `list_quizzes` gives the quiz's ID. The units of the scores are unconfirmed.
      x-evidence: vendor-openapi
      x-pagination: {items: results, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - name: quizId
          in: query
          required: true
          description: The quiz.
          schema: {$ref: "../quizzes/models.yaml#/components/schemas/QuizId"}
          example: 065fe328-939d-4376-b030-225862b24753
        - name: parentCourseId
          in: query
          description: Only attempts made within this course.
          schema: {$ref: "../common.yaml#/components/schemas/ContentItemId"}
        - name: userIds[]
          in: query
          description: Only the answers of these learners.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/UserId"}}
        - name: enrollmentIds[]
          in: query
          description: Only answers given under these enrollments.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/EnrollmentId"}}
        - name: departmentIds[]
          in: query
          description: Only the answers of learners in these departments.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/DepartmentId"}}
        - name: groupIds[]
          in: query
          description: Only the answers of learners in these groups.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/GroupId"}}
        - name: attemptDate
          in: query
          description: Only attempts made in this period.
          style: deepObject
          explode: true
          schema: {$ref: "../results/models.yaml#/components/schemas/DateTimeRange"}
      responses:
        "200":
          description: One page of answers.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/AnswerBreakdownResultsPage"}
              example:
                results:
                  - userId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                    enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
                    quizVersion: "3"
                    attemptDate: "2025-03-11T13:47:02+00:00"
                    isAttemptPassed: true
                    attemptScore: 87.5
                    passingScore: 80
                    questionNumber: 4
                    questionTitle: What do you check before lifting a crate?
                    questionType: Multiple choice
                    questionScore: 10
                    questionGroup: Manual handling
                    statementTitle: Before the lift
                    answerText: Its weight and the path ahead
                    customAnswerText: Also whether the floor is dry
                    isAnswerCorrect: true
                    answerScore: 10
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
