# The models of quizzes.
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
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The quiz as an item of the content library.
        parentCourseIds:
          description: The courses that hold the quiz.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/ContentItemId", xml: {name: id}}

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
