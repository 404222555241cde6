# The models of the employees, reviewers and reviews in an appraisal session.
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
        employeeId: {$ref: "../common.yaml#/components/schemas/UserId", description: Who is appraised.}
        reviewerIds:
          description: Who reviews them.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "../common.yaml#/components/schemas/UserId"
            xml: {name: id}
            x-xml-aliases: [reviewerIds]

    AppraisalEmployeeDetailedCard:
      description: An employee in a session, with their reviewers and the role of each.
      type: object
      required: [employeeId]
      properties:
        employeeId: {$ref: "../common.yaml#/components/schemas/UserId", description: Who is appraised.}
        reviewers:
          description: Who reviews them.
          type: array
          items: {$ref: "#/components/schemas/AppraisalReviewer"}

    AppraisalReviewer:
      description: One reviewer of an employee.
      type: object
      required: [reviewerId]
      properties:
        reviewerId: {$ref: "../common.yaml#/components/schemas/UserId", description: The reviewer.}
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
          $ref: "session-models.yaml#/components/schemas/AppraisalSessionId"
        employeeId: {$ref: "../common.yaml#/components/schemas/UserId", description: Who is appraised.}
        reviewerId:
          description: Who gives the review.
          $ref: "../common.yaml#/components/schemas/UserId"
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
          $ref: "session-models.yaml#/components/schemas/AppraisalSessionId"
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The user.}
        displayingName: {type: string, description: The name shown for the user.}
        initials: {type: string, description: The user's initials.}
        departmentId:
          description: The user's department.
          $ref: "../common.yaml#/components/schemas/DepartmentId"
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
          $ref: "../common.yaml#/components/schemas/UserId"
        reviewers:
          description: Who is to review them.
          type: array
          items: {$ref: "#/components/schemas/AppraisalReviewerAssignment"}

    AppraisalReviewerAssignment:
      description: A reviewer to give an employee.
      type: object
      required: [reviewerId, role]
      properties:
        reviewerId: {$ref: "../common.yaml#/components/schemas/UserId", description: The reviewer.}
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
          items: {$ref: "../common.yaml#/components/schemas/UserId"}

    AppraisalReviewerRemoval:
      description: Reviewers to remove from a session.
      type: object
      required: [reviewerIds]
      properties:
        reviewerIds:
          description: The reviewers to remove.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId"}

    AppraisalUserFilter:
      description: Selects users of an appraisal session.
      type: object
      required: [userIds]
      properties:
        userIds:
          description: The users to read.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId"}
