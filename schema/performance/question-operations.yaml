# The questions that an appraisal session puts to reviewers beside the ratings.
paths:
  /performance-management/appraisal/session/{sessionId}/question/add:
    post:
      tags: [performance]
      operationId: AddAppraisalQuestion
      summary: Adds a question to an appraisal session.
      description: >-
        Only reviewers in the target roles are asked it. `get_appraisal_session_info` lists a
        session's questions.
      x-evidence: vendor-openapi
      x-input: {once: [[text, sessionId]], gather: targetRoles}
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "question-models.yaml#/components/schemas/NewAppraisalQuestion"}
            example:
              text: What should this colleague keep doing?
              isRequired: true
              targetRoles: [REVIEWER_ROLE_DIRECT_MANAGER, REVIEWER_ROLE_PEER]
      responses:
        "200":
          description: The new question's ID.
          content:
            application/json:
              schema: {$ref: "question-models.yaml#/components/schemas/AppraisalQuestionId", xml: {name: response}}
              example: 73dda8ac-4d0c-43a1-b871-d2dd1f3b21af
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/question/{questionId}/update:
    post:
      tags: [performance]
      operationId: UpdateAppraisalQuestion
      summary: Changes a question of an appraisal session.
      description: >-
        Every property is optional. In `targetRoles`, send all the roles that are to be asked.
      x-evidence: vendor-openapi
      x-input: {key: [questionId, sessionId], gather: targetRoles}
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
        - $ref: "#/components/parameters/AppraisalQuestionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "question-models.yaml#/components/schemas/AppraisalQuestionUpdate"}
            example:
              text: What does this colleague do best?
              isRequired: false
              targetRoles: [REVIEWER_ROLE_PEER]
      responses:
        "200": {description: The question was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/question/change-order:
    post:
      tags: [performance]
      operationId: ChangeAppraisalQuestionOrders
      summary: Puts the questions of an appraisal session in a new order.
      description: >-
        Send the IDs of all the questions. Where one that is left out ends up is unconfirmed.
      x-evidence: vendor-openapi
      x-input: {key: sessionId, gather: questionIds}
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "question-models.yaml#/components/schemas/AppraisalQuestionOrder"}
            example:
              questionIds:
                - 361053e3-a6ea-4714-9678-8181f96c903f
                - 73dda8ac-4d0c-43a1-b871-d2dd1f3b21af
      responses:
        "200": {description: The order was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/question/{questionId}/remove:
    post:
      tags: [performance]
      operationId: RemoveAppraisalQuestion
      summary: Removes a question from an appraisal session.
      description: What becomes of the answers already given to it is unconfirmed.
      x-evidence: vendor-openapi
      x-destructive: true
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
        - $ref: "#/components/parameters/AppraisalQuestionIdPath"
      responses:
        "200": {description: The question was removed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

components:
  parameters:
    AppraisalQuestionIdPath:
      name: questionId
      in: path
      required: true
      description: The question.
      schema: {$ref: "question-models.yaml#/components/schemas/AppraisalQuestionId"}
      example: 73dda8ac-4d0c-43a1-b871-d2dd1f3b21af
