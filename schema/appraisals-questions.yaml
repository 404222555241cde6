# The questions that an appraisal session puts to reviewers beside the ratings.
paths:
  /performance-management/appraisal/session/{sessionId}/question/add:
    post:
      tags: [performance]
      operationId: AddAppraisalQuestion
      summary: Adds a question to an appraisal session.
      description: >-
        Only reviewers in the target roles are asked it. `GetAppraisalSessionInfo` lists a
        session's questions.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewAppraisalQuestion"}
            example:
              text: What should this colleague keep doing?
              isRequired: true
              targetRoles: [REVIEWER_ROLE_DIRECT_MANAGER, REVIEWER_ROLE_PEER]
      responses:
        "200":
          description: The new question's ID.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/AppraisalQuestionId", xml: {name: response}}
              example: 73dda8ac-4d0c-43a1-b871-d2dd1f3b21af
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/question/{questionId}/update:
    post:
      tags: [performance]
      operationId: UpdateAppraisalQuestion
      summary: Changes a question of an appraisal session.
      description: >-
        Every property is optional. In `targetRoles`, send all the roles that are to be asked.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
        - $ref: "#/components/parameters/AppraisalQuestionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AppraisalQuestionUpdate"}
            example:
              text: What does this colleague do best?
              isRequired: false
              targetRoles: [REVIEWER_ROLE_PEER]
      responses:
        "200": {description: The question was changed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/question/change-order:
    post:
      tags: [performance]
      operationId: ChangeAppraisalQuestionOrders
      summary: Puts the questions of an appraisal session in a new order.
      description: >-
        Send the IDs of all the questions. Where one that is left out ends up is unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AppraisalQuestionOrder"}
            example:
              questionIds:
                - 361053e3-a6ea-4714-9678-8181f96c903f
                - 73dda8ac-4d0c-43a1-b871-d2dd1f3b21af
      responses:
        "200": {description: The order was changed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/question/{questionId}/remove:
    post:
      tags: [performance]
      operationId: RemoveAppraisalQuestion
      summary: Removes a question from an appraisal session.
      description: What becomes of the answers already given to it is unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
        - $ref: "#/components/parameters/AppraisalQuestionIdPath"
      responses:
        "200": {description: The question was removed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

components:
  parameters:
    AppraisalQuestionIdPath:
      name: questionId
      in: path
      required: true
      description: The question.
      schema: {$ref: "#/components/schemas/AppraisalQuestionId"}
      example: 73dda8ac-4d0c-43a1-b871-d2dd1f3b21af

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
          items: {$ref: "appraisals-participants.yaml#/components/schemas/AppraisalReviewerRole"}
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
          items: {$ref: "appraisals-participants.yaml#/components/schemas/AppraisalReviewerRole"}
    AppraisalQuestionUpdate:
      description: Changes to a question.
      type: object
      properties:
        text: {type: string, description: The question's wording.}
        isRequired: {type: boolean, description: Whether a reviewer must answer it.}
        targetRoles:
          description: The roles of the reviewers to ask.
          type: array
          items: {$ref: "appraisals-participants.yaml#/components/schemas/AppraisalReviewerRole"}
    AppraisalQuestionOrder:
      description: The order in which a session is to ask its questions.
      type: object
      required: [questionIds]
      properties:
        questionIds:
          description: "The questions, first to last."
          type: array
          items: {$ref: "#/components/schemas/AppraisalQuestionId"}
