# Quizzes, and the courses that hold them.
paths:
  /quizzes:
    get:
      tags: [quizzes]
      operationId: ListQuizzes
      x-command: list
      summary: Lists quizzes, a page at a time.
      description: >-
        A quiz has an ID of its own beside that of its content item. `list_answer_breakdown_results`
        needs the former, and this operation finds it.
      x-evidence: table
      x-pagination: {items: results, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - name: quizIds[]
          in: query
          description: Only these quizzes.
          schema: {type: array, items: {$ref: "models.yaml#/components/schemas/QuizId"}}
        - name: contentItemIds[]
          in: query
          description: Only the quizzes that are these content items.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
        - name: parentCourseIds[]
          in: query
          description: Only the quizzes in these courses.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
      responses:
        "200":
          description: One page of quizzes.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/QuizzesPage"}
              example:
                results:
                  - quizId: 065fe328-939d-4376-b030-225862b24753
                    quizTitle: Lifting and carrying
                    contentItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                    parentCourseIds:
                      - d96ef9d1-6259-4d21-8f96-a66fbf78f053
                      - 3ec43f14-f501-440e-81ac-155d7a1b7fc1
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
