# The people in an appraisal session: who is appraised, who reviews them, and their reviews.
paths:
  /performance-management/appraisal/session/{sessionId}/employee-card/list:
    get:
      tags: [performance]
      operationId: ListAppraisalSessionEmployeeCards
      summary: Lists the employees of an appraisal session, each with their reviewers.
      description: >-
        Reviewers come as IDs only; `get_appraisal_session_info` adds their roles. The response is
        not paged.
      x-evidence: sample
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: One card per employee.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "participant-models.yaml#/components/schemas/AppraisalEmployeeCard"
                  xml: {name: appraisalSessionEmployeeCard}
              example:
                - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewerIds:
                    - 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                    - c061c321-ec76-472b-a11c-b3280511ba06
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/add:
    post:
      tags: [performance]
      operationId: AddAppraisalSessionEmployeeCards
      summary: Adds employees and their reviewers to an appraisal session.
      description: >-
        For an employee who is in the session already, use
        `replace_appraisal_session_employee_reviewers`; what this operation does with one is
        unconfirmed.
      x-evidence: vendor-openapi
      x-input: {key: [cards.employeeId, sessionId], gather: cards.reviewers}
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "participant-models.yaml#/components/schemas/NewAppraisalEmployeeCards"}
            example:
              cards:
                - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewers:
                    - reviewerId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                      role: REVIEWER_ROLE_SELF_REVIEW
                    - reviewerId: c061c321-ec76-472b-a11c-b3280511ba06
                      role: REVIEWER_ROLE_PEER
      responses:
        "200": {description: The employees were added.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/remove:
    post:
      tags: [performance]
      operationId: RemoveAppraisalSessionEmployeeCards
      summary: Removes employees from an appraisal session.
      description: >-
        They are no longer appraised in it. What becomes of the reviews already given of them is
        unconfirmed.
      x-evidence: vendor-openapi
      x-destructive: true
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "participant-models.yaml#/components/schemas/AppraisalEmployeeRemoval"}
            example:
              employeeIds: [5e1a7a11-dc93-466f-a6f4-d6fab890cb52]
      responses:
        "200": {description: The employees were removed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/reviewer/replace:
    post:
      tags: [performance]
      operationId: ReplaceAppraisalSessionEmployeeReviewers
      summary: Replaces all the reviewers of the given employees in an appraisal session.
      description: Each card overwrites that employee's reviewers, so include those who are to stay.
      x-evidence: vendor-openapi
      x-destructive: true
      x-input: {key: [cards.employeeId, sessionId], gather: cards.reviewers}
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "participant-models.yaml#/components/schemas/AppraisalReviewerReplacement"}
            example:
              cards:
                - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewers:
                    - reviewerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                      role: REVIEWER_ROLE_DIRECT_MANAGER
      responses:
        "200": {description: The reviewers were replaced.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/reviewer/remove:
    post:
      tags: [performance]
      operationId: RemoveAppraisalSessionReviewers
      summary: Removes reviewers from an appraisal session.
      description: >-
        The request names no employee, so it applies to the whole session. To take a reviewer off
        one card, use `replace_appraisal_session_employee_reviewers`.
      x-evidence: vendor-openapi
      x-destructive: true
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "participant-models.yaml#/components/schemas/AppraisalReviewerRemoval"}
            example:
              reviewerIds: [c061c321-ec76-472b-a11c-b3280511ba06]
      responses:
        "200": {description: The reviewers were removed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/review/list:
    get:
      tags: [performance]
      operationId: ListAppraisalSessionReviews
      summary: Lists the reviews of an appraisal session and how far each has come.
      description: >-
        Shows who has yet to submit. The scores come from `get_appraisal_session_results`. The
        response is not paged, and the form of its dates is unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: One record per employee and reviewer.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "participant-models.yaml#/components/schemas/AppraisalReview"
                  xml: {name: appraisalSessionReview}
              example:
                - reviewId: d03dab76-322a-4340-947c-0e9aa176924d
                  sessionId: 7563540a-b200-49df-a13f-11c9166ea885
                  employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewerId: c061c321-ec76-472b-a11c-b3280511ba06
                  status: SUBMITTED
                  completionDate: "2025-04-09T13:22:41+00:00"
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/user/attributes/list:
    post:
      tags: [performance]
      operationId: ListAppraisalSessionUserAttributes
      summary: Reads what an appraisal session knows about some of its users.
      description: >-
        Gives the names, departments and profile values behind the user IDs of a session. The
        response is not paged. Only the vendor's OpenAPI document shows its shape.
      x-evidence: sample
      x-idempotent: true
      parameters:
        - $ref: "session-operations.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "participant-models.yaml#/components/schemas/AppraisalUserFilter"}
            example:
              userIds: [5e1a7a11-dc93-466f-a6f4-d6fab890cb52]
      responses:
        "200":
          description: One record per user.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "participant-models.yaml#/components/schemas/AppraisalUser"
                  xml: {name: appraisalSessionUserAttributes}
              example:
                - sessionId: 7563540a-b200-49df-a13f-11c9166ea885
                  userId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  displayingName: Noor Haddad
                  initials: NH
                  departmentId: d8f0e426-80e8-4f7f-8be1-7d79f140a6ca
                  departmentName: Harbour Street shop
                  status: ACTIVE
                  attributes:
                    - {key: JOB_TITLE, title: Job title, value: Shop assistant}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}
