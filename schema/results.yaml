# Results: how far learners have come in courses and in their modules.
paths:
  /learners/results:
    get:
      tags: [results]
      operationId: ListLearnerResults
      summary: Lists learners' results in whole courses, a page at a time.
      description: >-
        Only active users are covered unless `userStatuses[]` says otherwise, so ask for every
        status to include people who are blocked or have left.
      x-evidence: integration
      x-pagination: {items: results, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/ResultUserIdsQuery"
        - $ref: "#/components/parameters/ResultCourseIdsQuery"
        - $ref: "#/components/parameters/ResultDepartmentIdsQuery"
        - $ref: "#/components/parameters/ResultEnrollmentIdsQuery"
        - $ref: "#/components/parameters/ResultCompletionStatusesQuery"
        - $ref: "#/components/parameters/ResultCompletionDateQuery"
        - $ref: "#/components/parameters/ResultAccessDateQuery"
        - $ref: "#/components/parameters/ResultDueDateQuery"
        - $ref: "#/components/parameters/ResultUserStatusesQuery"
      responses:
        "200":
          description: One page of course results.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/LearnerResultsPage"}
              example:
                results:
                  - userId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    courseTitle: Warehouse safety
                    enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
                    accessDate: "2025-03-03T09:00:00+00:00"
                    dueDate: "2025-03-31T23:59:59+00:00"
                    expirationDate: "2026-03-12T14:05:41+00:00"
                    completionDate: "2025-03-12T14:05:41+00:00"
                    duration: 3600
                    timeSpent: 2875
                    completionStatus: passed
                    awardedScore: 87.5
                    passingScore: 80
                    progress: 100
                    isOverdue: false
                    viewsCount: 4
                  - userId: c061c321-ec76-472b-a11c-b3280511ba06
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    courseTitle: Warehouse safety
                    enrollmentId: 61884d3b-bd98-4276-ba11-9d6f81f60c21
                    accessDate: "2025-04-07T08:12:30+00:00"
                    completionStatus: not_started
                    isOverdue: false
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /learners/modules/results:
    get:
      tags: [results]
      operationId: ListLearnerModulesResults
      summary: Lists learners' results in the modules of courses, a page at a time.
      description: >-
        Only active users are covered unless `userStatuses[]` says otherwise. One bad ID in
        `userIds[]` can fail the whole call as a bad request. Batches of 50 IDs are in use; no
        limit is documented.
      x-evidence: integration
      x-pagination: {items: results, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/ResultUserIdsQuery"
        - $ref: "#/components/parameters/ResultCourseIdsQuery"
        - name: moduleIds[]
          in: query
          description: Only results in these modules.
          schema:
            type: array
            items: {$ref: "content-models.yaml#/components/schemas/CourseModuleId"}
        - name: courseItemIds[]
          in: query
          description: Only results in modules that present these items.
          schema: {type: array, items: {$ref: "common.yaml#/components/schemas/ContentItemId"}}
        - $ref: "#/components/parameters/ResultEnrollmentIdsQuery"
        - $ref: "#/components/parameters/ResultDepartmentIdsQuery"
        - $ref: "#/components/parameters/ResultCompletionStatusesQuery"
        - $ref: "#/components/parameters/ResultCompletionDateQuery"
        - $ref: "#/components/parameters/ResultAccessDateQuery"
        - $ref: "#/components/parameters/ResultDueDateQuery"
        - $ref: "#/components/parameters/ResultUserStatusesQuery"
      responses:
        "200":
          description: One page of module results.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/LearnerModuleResultsPage"}
              examples:
                typical: {externalValue: examples/results/list-learner-modules-results.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    ResultUserIdsQuery:
      name: userIds[]
      in: query
      description: Only the results of these learners.
      schema: {type: array, items: {$ref: "common.yaml#/components/schemas/UserId"}}
    ResultCourseIdsQuery:
      name: courseIds[]
      in: query
      description: Only results in these courses.
      schema: {type: array, items: {$ref: "common.yaml#/components/schemas/ContentItemId"}}
    ResultDepartmentIdsQuery:
      name: departmentIds[]
      in: query
      description: Only the results of learners in these departments.
      schema: {type: array, items: {$ref: "common.yaml#/components/schemas/DepartmentId"}}
    ResultEnrollmentIdsQuery:
      name: enrollmentIds[]
      in: query
      description: Only the results of these enrollments.
      schema: {type: array, items: {$ref: "common.yaml#/components/schemas/EnrollmentId"}}
    ResultCompletionStatusesQuery:
      name: completionStatuses[]
      in: query
      description: Only results with one of these statuses.
      schema: {type: array, items: {$ref: "#/components/schemas/CompletionStatus"}}
    ResultUserStatusesQuery:
      name: userStatuses[]
      in: query
      description: >-
        Only the results of users with one of these statuses. The default is active users.
      schema: {type: array, items: {$ref: "#/components/schemas/LearnerStatusFilter"}}
    ResultCompletionDateQuery:
      name: completionDate
      in: query
      description: Only results completed in this period.
      style: deepObject
      explode: true
      schema: {$ref: "#/components/schemas/DateTimeRange"}
    ResultAccessDateQuery:
      name: accessDate
      in: query
      description: Only results whose course opened to the learner in this period.
      style: deepObject
      explode: true
      schema: {$ref: "#/components/schemas/DateTimeRange"}
    ResultDueDateQuery:
      name: dueDate
      in: query
      description: Only results whose deadline falls in this period.
      style: deepObject
      explode: true
      schema: {$ref: "#/components/schemas/DateTimeRange"}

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

    LearnerResult:
      description: One learner's result in one course.
      type: object
      xml: {name: result}
      required: [userId, courseId]
      properties:
        userId: {$ref: "common.yaml#/components/schemas/UserId", description: The learner.}
        courseId: {$ref: "common.yaml#/components/schemas/ContentItemId", description: The course.}
        courseTitle: {type: string, description: The course's title.}
        enrollmentId:
          $ref: "common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment that the result belongs to.
        accessDate:
          type: string
          format: date-time
          description: When the course opened to the learner.
        dueDate: {type: string, format: date-time, description: "The deadline, if there is one."}
        expirationDate:
          type: string
          format: date-time
          description: "When the enrollment expires, if it does."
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
        userId: {$ref: "common.yaml#/components/schemas/UserId", description: The learner.}
        courseId:
          $ref: "common.yaml#/components/schemas/ContentItemId"
          description: The course that holds the module.
        moduleId:
          $ref: "content-models.yaml#/components/schemas/CourseModuleId"
          description: The module.
        moduleTitle: {type: string, description: The module's title.}
        courseItemId:
          $ref: "common.yaml#/components/schemas/ContentItemId"
          description: >-
            The item that the module presents, presumably the `itemId` of `ListCourseModules`.
        enrollmentId:
          $ref: "common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment that the result belongs to.
        accessDate:
          type: string
          format: date-time
          description: When the module opened to the learner.
        dueDate: {type: string, format: date-time, description: "The deadline, if there is one."}
        expirationDate:
          type: string
          format: date-time
          description: "When the enrollment expires, if it does."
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
