# The models of the questions in an appraisal session.
components:
  schemas:
    AppraisalQuestionId:
      description: Identifies a question of an appraisal session.
      type: string
      format: uuid
      x-newtype: true
      examples: [73dda8ac-4d0c-43a1-b871-d2dd1f3b21af]

    AppraisalQuestion:
      description: A question that a session puts to reviewers.
      type: object
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/AppraisalQuestionId", description: The question.}
        text: {type: string, description: The question's wording.}
        isRequired: {type: boolean, description: Whether a reviewer must answer it.}
        targetRoles:
          description: The roles of the reviewers who are asked.
          type: array
          items: {$ref: "participant-models.yaml#/components/schemas/AppraisalReviewerRole"}

    NewAppraisalQuestion:
      description: A question to add to a session.
      type: object
      required: [text, isRequired, targetRoles]
      properties:
        text: {type: string, description: The question's wording.}
        isRequired: {type: boolean, description: Whether a reviewer must answer it.}
        targetRoles:
          description: The roles of the reviewers to ask.
          type: array
          items: {$ref: "participant-models.yaml#/components/schemas/AppraisalReviewerRole"}

    AppraisalQuestionUpdate:
      description: Changes to a question.
      type: object
      properties:
        text: {type: string, description: The question's wording.}
        isRequired: {type: boolean, description: Whether a reviewer must answer it.}
        targetRoles:
          description: The roles of the reviewers to ask.
          type: array
          items: {$ref: "participant-models.yaml#/components/schemas/AppraisalReviewerRole"}

    AppraisalQuestionOrder:
      description: The order in which a session is to ask its questions.
      type: object
      required: [questionIds]
      properties:
        questionIds:
          description: "The questions, first to last."
          type: array
          items: {$ref: "#/components/schemas/AppraisalQuestionId"}
