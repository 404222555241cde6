# The models of results.
components:
  schemas:
    DateTimeRange:
      description: >-
        A period to filter by. One end is enough. The ends are sent in RFC 3339 form, as the
        vendor's SOAP API takes them; that form, and whether the ends are included, is unconfirmed
        here.
      type: object
      properties:
        startDate: {type: string, format: date-time, description: The start of the period.}
        endDate: {type: string, format: date-time, description: The end of the period.}

    LearnerStatusFilter:
      description: A status of the users whose results are wanted.
      type: integer
      enum: [1, 3, 5]
      x-enum-varnames: [Active, Inactive, EmploymentEnded]
      x-enum-descriptions:
        - Users who can sign in.
        - Users who are blocked.
        - Users whose employment has ended.

    CompletionStatus:
      description: Where a learner stands in a course or a module.
      type: string
      enum:
        - not_started
        - in_progress
        - pending
        - complete
        - passed
        - accepted
        - incomplete
        - failed
        - declined
        - attended
        - no_result
        - pending_choice
      x-enum-descriptions:
        - The learner has not begun.
        - The learner has begun and not finished.
        - The learner's work awaits review.
        - The learner has finished.
        - The learner reached the passing score.
        - The learner's work was accepted.
        - The learner did not meet the terms of completion.
        - The learner fell short of the passing score.
        - The learner's work was turned down.
        - The learner came to the training. The vendor does not list this value, but accounts give it.
        - Probably a training whose attendance is not recorded yet. The vendor does not list this value.
        - Probably a training whose session is not chosen yet. The vendor does not list this value.

    LearnerResult:
      description: One learner's result in one course.
      type: object
      xml: {name: result}
      required: [userId, courseId]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
        courseTitle: {type: string, description: The course's title.}
        enrollmentId:
          $ref: "../common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment that the result belongs to.
        accessDate:
          type: string
          format: date-time
          description: When the course opened to the learner.
        dueDate: {type: string, format: date-time, description: "The deadline, if there is one."}
        expirationDate:
          type: string
          format: date-time
          description: >-
            The locked deadline: when the course closes, if it does so after `dueDate`. It is not
            the expiry of a certificate, which only an enrollment gives.
        completionDate:
          type: string
          format: date-time
          description: "When the learner finished, if they have."
        completionStatus:
          $ref: "#/components/schemas/CompletionStatus"
          description: Where the learner stands.
        awardedScore: {type: number, description: The score that the learner earned.}
        passingScore: {type: number, description: The score needed to pass.}
        progress: {type: number, description: How far the learner has come.}
        isOverdue: {type: boolean, description: Whether the learner has missed the deadline.}
        viewsCount:
          type: integer
          format: int32
          description: How often the learner opened the course.
        timeSpent:
          type: integer
          format: int64
          description: "The time that the learner spent in the course, in seconds."
        duration:
          type: integer
          format: int64
          description: >-
            A duration that the server reports beside `timeSpent`. Its meaning and unit are
            unconfirmed.

    LearnerResultsPage:
      description: One page of results in courses.
      type: object
      xml: {name: response}
      properties:
        results:
          description: The results on this page.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/LearnerResult"
            xml: {name: result}
            x-xml-aliases: [learnerResult]
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.

    LearnerModuleResult:
      description: One learner's result in one module of a course.
      type: object
      xml: {name: result}
      required: [userId, courseId, moduleId]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        courseId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The course that holds the module.
        moduleId:
          $ref: "../content/models.yaml#/components/schemas/CourseModuleId"
          description: The module.
        moduleTitle: {type: string, description: The module's title.}
        courseItemId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: >-
            The item that the module presents, presumably the `itemId` of `list_course_modules`.
        enrollmentId:
          $ref: "../common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment that the result belongs to.
        accessDate:
          type: string
          format: date-time
          description: When the module opened to the learner.
        dueDate: {type: string, format: date-time, description: "The deadline, if there is one."}
        expirationDate:
          type: string
          format: date-time
          description: >-
            The locked deadline: when the course closes, if it does so after `dueDate`. It is not
            the expiry of a certificate, which only an enrollment gives.
        completionDate:
          type: string
          format: date-time
          description: "When the learner finished, if they have."
        completionStatus:
          $ref: "#/components/schemas/CompletionStatus"
          description: Where the learner stands.
        awardedScore: {type: number, description: The score that the learner earned.}
        passingScore: {type: number, description: The score needed to pass.}
        progress: {type: number, description: How far the learner has come.}
        isOverdue: {type: boolean, description: Whether the learner has missed the deadline.}
        viewsCount:
          type: integer
          format: int32
          description: How often the learner opened the module.
        timeSpent:
          type: integer
          format: int64
          description: "The time that the learner spent in the module, in seconds."

    LearnerModuleResultsPage:
      description: One page of results in modules.
      type: object
      xml: {name: response}
      properties:
        results:
          description: The results on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/LearnerModuleResult", xml: {name: result}}
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.
