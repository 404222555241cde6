# The people in an appraisal session: who is appraised, who reviews them, and their reviews.
paths:
  /performance-management/appraisal/session/{sessionId}/employee-card/list:
    get:
      tags: [performance]
      operationId: ListAppraisalSessionEmployeeCards
      summary: Lists the employees of an appraisal session, each with their reviewers.
      description: >-
        Reviewers come as IDs only; `GetAppraisalSessionInfo` adds their roles. The answer is not
        paged.
      x-evidence: sample
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: One card per employee.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "#/components/schemas/AppraisalEmployeeCard"
                  xml: {name: appraisalSessionEmployeeCard}
              example:
                - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewerIds:
                    - 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                    - 70f4ad68-572b-4894-9252-2ba6be9aab95
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/add:
    post:
      tags: [performance]
      operationId: AddAppraisalSessionEmployeeCards
      summary: Adds employees and their reviewers to an appraisal session.
      description: >-
        For an employee who is in the session already, use
        `ReplaceAppraisalSessionEmployeeReviewers`; what this operation does with one is
        unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewAppraisalEmployeeCards"}
            example:
              cards:
                - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewers:
                    - reviewerId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                      role: REVIEWER_ROLE_SELF_REVIEW
                    - reviewerId: 70f4ad68-572b-4894-9252-2ba6be9aab95
                      role: REVIEWER_ROLE_PEER
      responses:
        "200": {description: The employees were added.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/remove:
    post:
      tags: [performance]
      operationId: RemoveAppraisalSessionEmployeeCards
      summary: Removes employees from an appraisal session.
      description: >-
        They are no longer appraised in it. What becomes of the reviews already given of them is
        unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AppraisalEmployeeRemoval"}
            example:
              employeeIds: [5e1a7a11-dc93-466f-a6f4-d6fab890cb52]
      responses:
        "200": {description: The employees were removed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/reviewer/replace:
    post:
      tags: [performance]
      operationId: ReplaceAppraisalSessionEmployeeReviewers
      summary: Replaces the reviewers of employees in an appraisal session.
      description: Each card overwrites that employee's reviewers, so include those who are to stay.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AppraisalReviewerReplacement"}
            example:
              cards:
                - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewers:
                    - reviewerId: e95552eb-956a-4188-8951-6ab2c0fdd3a4
                      role: REVIEWER_ROLE_DIRECT_MANAGER
      responses:
        "200": {description: The reviewers were replaced.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/employee-card/reviewer/remove:
    post:
      tags: [performance]
      operationId: RemoveAppraisalSessionReviewers
      summary: Removes reviewers from an appraisal session.
      description: >-
        The request names no employee, so it applies to the whole session. To take a reviewer off
        one card, use `ReplaceAppraisalSessionEmployeeReviewers`.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AppraisalReviewerRemoval"}
            example:
              reviewerIds: [70f4ad68-572b-4894-9252-2ba6be9aab95]
      responses:
        "200": {description: The reviewers were removed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/review/list:
    get:
      tags: [performance]
      operationId: ListAppraisalSessionReviews
      summary: Lists the reviews of an appraisal session and how far each has come.
      description: >-
        Shows who has yet to submit. The scores come from `GetAppraisalSessionResults`. The answer
        is not paged, and the form of its dates is unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: One record per employee and reviewer.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "#/components/schemas/AppraisalReview"
                  xml: {name: appraisalSessionReview}
              example:
                - reviewId: d03dab76-322a-4340-947c-0e9aa176924d
                  sessionId: 7563540a-b200-49df-a13f-11c9166ea885
                  employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  reviewerId: 70f4ad68-572b-4894-9252-2ba6be9aab95
                  status: SUBMITTED
                  completionDate: "2025-04-09T13:22:41+00:00"
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/user/attributes/list:
    post:
      tags: [performance]
      operationId: ListAppraisalSessionUserAttributes
      summary: Reads what an appraisal session knows about some of its users.
      description: >-
        Gives the names, departments and profile values behind the user IDs of a session. The
        answer is not paged. Only the vendor's OpenAPI document shows its shape.
      x-evidence: sample
      x-idempotent: true
      parameters:
        - $ref: "appraisals.yaml#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AppraisalUserFilter"}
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
                  $ref: "#/components/schemas/AppraisalUser"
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
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

components:
  schemas:
    AppraisalReviewId:
      description: Identifies one reviewer's review of one employee.
      type: string
      format: uuid
      x-newtype: true
      examples: [d03dab76-322a-4340-947c-0e9aa176924d]

    AppraisalReviewerRole:
      description: How a reviewer stands to the employee who is appraised.
      type: string
      enum:
        - REVIEWER_ROLE_SELF_REVIEW
        - REVIEWER_ROLE_DIRECT_MANAGER
        - REVIEWER_ROLE_PEER
        - REVIEWER_ROLE_DIRECT_REPORT
        - REVIEWER_ROLE_CUSTOMER
        - REVIEWER_ROLE_EXPERT
      x-enum-varnames: [SelfReview, DirectManager, Peer, DirectReport, Customer, Expert]
      x-enum-descriptions:
        - The employee, reviewing their own work.
        - The employee's manager.
        - A colleague.
        - Someone whom the employee manages.
        - A customer of the employee.
        - An expert in the employee's field.
    AppraisalReviewStatus:
      description: How far a review has come.
      type: string
      enum: [NOT_STARTED, IN_PROGRESS, SUBMITTED]
      x-enum-descriptions:
        - The reviewer has not begun.
        - The reviewer has begun but not submitted.
        - The reviewer has submitted it.
    AppraisalUserStatus:
      description: The state of a user's account, as an appraisal session reports it.
      type: string
      enum: [ACTIVE, DEACTIVATED, DELETED, TERMINATED]
      x-enum-descriptions:
        - The user is active.
        - The user has been deactivated.
        - The user has been deleted.
        - The user's employment has ended.

    # Read
    AppraisalEmployeeCard:
      description: An employee in a session, with the IDs of their reviewers.
      type: object
      xml: {name: appraisalSessionEmployeeCard}
      required: [employeeId]
      properties:
        employeeId: {$ref: "common.yaml#/components/schemas/UserId", description: Who is appraised.}
        reviewerIds:
          description: Who reviews them.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "common.yaml#/components/schemas/UserId"
            xml: {name: id}
            x-xml-aliases: [reviewerIds]
    AppraisalEmployeeDetailedCard:
      description: An employee in a session, with their reviewers and the role of each.
      type: object
      required: [employeeId]
      properties:
        employeeId: {$ref: "common.yaml#/components/schemas/UserId", description: Who is appraised.}
        reviewers:
          description: Who reviews them.
          type: array
          items: {$ref: "#/components/schemas/AppraisalReviewer"}
    AppraisalReviewer:
      description: One reviewer of an employee.
      type: object
      required: [reviewerId]
      properties:
        reviewerId: {$ref: "common.yaml#/components/schemas/UserId", description: The reviewer.}
        role:
          description: How they stand to the employee.
          $ref: "#/components/schemas/AppraisalReviewerRole"
    AppraisalReview:
      description: One reviewer's review of one employee.
      type: object
      xml: {name: appraisalSessionReview}
      required: [reviewId]
      properties:
        reviewId: {$ref: "#/components/schemas/AppraisalReviewId", description: The review.}
        sessionId:
          description: The session it belongs to.
          $ref: "appraisals-models.yaml#/components/schemas/AppraisalSessionId"
        employeeId: {$ref: "common.yaml#/components/schemas/UserId", description: Who is appraised.}
        reviewerId:
          description: Who gives the review.
          $ref: "common.yaml#/components/schemas/UserId"
        status:
          description: How far it has come.
          $ref: "#/components/schemas/AppraisalReviewStatus"
        completionDate:
          description: "When it was submitted, if it has been."
          type: string
          format: date-time
    AppraisalUser:
      description: What an appraisal session knows about one user.
      type: object
      xml: {name: appraisalSessionUserAttributes}
      required: [userId]
      properties:
        sessionId:
          description: The session.
          $ref: "appraisals-models.yaml#/components/schemas/AppraisalSessionId"
        userId: {$ref: "common.yaml#/components/schemas/UserId", description: The user.}
        displayingName: {type: string, description: The name shown for the user.}
        initials: {type: string, description: The user's initials.}
        departmentId:
          description: The user's department.
          $ref: "common.yaml#/components/schemas/DepartmentId"
        departmentName: {type: string, description: That department's name.}
        status:
          description: The state of the user's account.
          $ref: "#/components/schemas/AppraisalUserStatus"
        attributes:
          description: Further values about the user.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AppraisalUserAttribute"
            xml: {name: appraisalSessionUserAttribute}
    AppraisalUserAttribute:
      description: One named value about a user in an appraisal session.
      type: object
      xml: {name: appraisalSessionUserAttribute}
      required: [key]
      properties:
        key: {type: string, description: Identifies the attribute. The vendor lists no keys.}
        title: {type: string, description: The attribute's label.}
        value: {type: string, description: The user's value.}

    # Written
    NewAppraisalEmployeeCards:
      description: Employees to add to a session.
      type: object
      required: [cards]
      properties:
        cards:
          description: The employees and their reviewers.
          type: array
          items: {$ref: "#/components/schemas/AppraisalEmployeeAssignment"}
    AppraisalReviewerReplacement:
      description: New reviewers for employees who are in a session.
      type: object
      required: [cards]
      properties:
        cards:
          description: The employees and all the reviewers that each is to have.
          type: array
          items: {$ref: "#/components/schemas/AppraisalEmployeeAssignment"}
    AppraisalEmployeeAssignment:
      description: An employee's card as it is written, with the reviewers they are to have.
      type: object
      required: [employeeId, reviewers]
      properties:
        employeeId:
          description: Who is to be appraised.
          $ref: "common.yaml#/components/schemas/UserId"
        reviewers:
          description: Who is to review them.
          type: array
          items: {$ref: "#/components/schemas/AppraisalReviewerAssignment"}
    AppraisalReviewerAssignment:
      description: A reviewer to give an employee.
      type: object
      required: [reviewerId, role]
      properties:
        reviewerId: {$ref: "common.yaml#/components/schemas/UserId", description: The reviewer.}
        role:
          description: How they stand to the employee.
          $ref: "#/components/schemas/AppraisalReviewerRole"
    AppraisalEmployeeRemoval:
      description: Employees to remove from a session.
      type: object
      required: [employeeIds]
      properties:
        employeeIds:
          description: The employees to remove.
          type: array
          items: {$ref: "common.yaml#/components/schemas/UserId"}
    AppraisalReviewerRemoval:
      description: Reviewers to remove from a session.
      type: object
      required: [reviewerIds]
      properties:
        reviewerIds:
          description: The reviewers to remove.
          type: array
          items: {$ref: "common.yaml#/components/schemas/UserId"}
    AppraisalUserFilter:
      description: Selects users of an appraisal session.
      type: object
      required: [userIds]
      properties:
        userIds:
          description: The users to read.
          type: array
          items: {$ref: "common.yaml#/components/schemas/UserId"}
