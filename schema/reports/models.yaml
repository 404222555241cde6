# The models of reports.
components:
  schemas:
    AnswerBreakdownResult:
      description: One answer that a learner gave in an attempt at a quiz.
      type: object
      xml: {name: result}
      required: [userId]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        enrollmentId:
          $ref: "../common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment that the attempt belongs to.
        quizVersion: {type: string, description: The version of the quiz that was taken.}
        attemptDate: {type: string, format: date-time, description: When the attempt was made.}
        isAttemptPassed: {type: boolean, description: Whether the attempt as a whole passed.}
        attemptScore: {type: number, description: The score of the whole attempt.}
        passingScore: {type: number, description: The score needed to pass the quiz.}
        questionNumber:
          type: integer
          format: int32
          description: The question's position in the quiz.
        questionTitle: {type: string, description: The question's text.}
        questionType: {type: string, description: The kind of question. The vendor lists no values.}
        questionScore: {type: number, description: The score of the question.}
        questionGroup: {type: string, description: The group of questions that it belongs to.}
        statementTitle:
          type: string
          description: "The statement answered, in a question that has several."
        answerText: {type: string, description: The learner's answer.}
        customAnswerText: {type: string, description: An answer in the learner's own words.}
        isAnswerCorrect: {type: boolean, description: Whether the answer was right.}
        answerScore: {type: number, description: The score that the answer earned.}

    AnswerBreakdownResultsPage:
      description: One page of answers given in a quiz.
      type: object
      xml: {name: response}
      properties:
        results:
          description: The answers on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/AnswerBreakdownResult", xml: {name: result}}
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.
