# Quizzes, and the courses that hold them.
paths:
  /quizzes:
    get:
      tags: [quizzes]
      operationId: ListQuizzes
      summary: Lists quizzes, a page at a time.
      description: >-
        A quiz has an ID of its own beside that of its content item. `ListAnswerBreakdownResults`
        needs the former, and this operation finds it.
      x-evidence: table
      x-pagination: {items: results, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
        - name: quizIds[]
          in: query
          description: Only these quizzes.
          schema: {type: array, items: {$ref: "#/components/schemas/QuizId"}}
        - name: contentItemIds[]
          in: query
          description: Only the quizzes that are these content items.
          schema: {type: array, items: {$ref: "common.yaml#/components/schemas/ContentItemId"}}
        - name: parentCourseIds[]
          in: query
          description: Only the quizzes in these courses.
          schema: {type: array, items: {$ref: "common.yaml#/components/schemas/ContentItemId"}}
      responses:
        "200":
          description: One page of quizzes.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/QuizzesPage"}
              example:
                results:
                  - quizId: 065fe328-939d-4376-b030-225862b24753
                    quizTitle: Lifting and carrying
                    contentItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                    parentCourseIds: [d96ef9d1-6259-4d21-8f96-a66fbf78f053]
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

components:
  schemas:
    QuizId:
      description: Identifies a quiz.
      type: string
      format: uuid
      x-newtype: true
      examples: [065fe328-939d-4376-b030-225862b24753]

    Quiz:
      description: A quiz, and where it is used.
      type: object
      xml: {name: result}
      required: [quizId]
      properties:
        quizId: {$ref: "#/components/schemas/QuizId", description: The quiz's ID.}
        quizTitle: {type: string, description: The quiz's title.}
        contentItemId:
          $ref: "common.yaml#/components/schemas/ContentItemId"
          description: The quiz as an item of the content library.
        parentCourseIds:
          description: The courses that hold the quiz.
          type: array
          xml: {wrapped: true}
          items: {$ref: "common.yaml#/components/schemas/ContentItemId", xml: {name: id}}

    QuizzesPage:
      description: One page of quizzes.
      type: object
      xml: {name: response}
      properties:
        results:
          description: The quizzes on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/Quiz", xml: {name: result}}
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.
