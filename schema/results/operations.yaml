# Results: how far learners have come in courses and in their modules.
paths:
  /learners/results:
    get:
      tags: [results]
      operationId: ListLearnerResults
      x-command:
        name: list
        columns: [userId, courseTitle, completionStatus, progress, awardedScore, completionDate]
      summary: Lists learners' results in whole courses, a page at a time.
      description: >-
        Only active users are covered unless `userStatuses[]` says otherwise, so ask for every
        status to include people who are blocked or have left. `departmentIds[]` leaves out
        sub-departments, so name those too.
      x-evidence: integration
      x-pagination: {items: results, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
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
              schema: {$ref: "models.yaml#/components/schemas/LearnerResultsPage"}
              example:
                results:
                  - userId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    courseTitle: Warehouse safety
                    enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
                    accessDate: "2025-03-03T09:00:00+00:00"
                    dueDate: "2025-03-31T23:59:59+00:00"
                    expirationDate: "2025-03-31T23:59:59+00:00"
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
                  - userId: 24d9e419-cc50-49a0-b625-26fb0651a309
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    courseTitle: Warehouse safety
                    enrollmentId: f3346eb9-702f-4632-8b3b-ec93d8d3bb26
                    accessDate: "2025-03-03T09:00:00+00:00"
                    dueDate: "2025-03-31T23:59:59+00:00"
                    completionStatus: in_progress
                    progress: 37.5
                    timeSpent: 910
                    isOverdue: true
                    viewsCount: 2
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /learners/modules/results:
    get:
      tags: [results]
      operationId: ListLearnerModulesResults
      x-command:
        name: modules
        columns: [userId, moduleTitle, completionStatus, progress, awardedScore, completionDate]
      summary: Lists learners' results in the modules of courses, a page at a time.
      description: >-
        Only active users are covered unless `userStatuses[]` says otherwise. One bad ID in
        `userIds[]` can fail the whole call as a bad request. Batches of 50 IDs are in use; no
        limit is documented. `departmentIds[]` probably leaves out sub-departments, as it does in
        `list_learner_results`.
      x-evidence: integration
      x-pagination: {items: results, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/ResultUserIdsQuery"
        - $ref: "#/components/parameters/ResultCourseIdsQuery"
        - name: moduleIds[]
          in: query
          description: Only results in these modules.
          schema:
            type: array
            items: {$ref: "../content/models.yaml#/components/schemas/CourseModuleId"}
        - name: courseItemIds[]
          in: query
          description: Only results in modules that present these items.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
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
              schema: {$ref: "models.yaml#/components/schemas/LearnerModuleResultsPage"}
              examples:
                typical: {externalValue: examples/list-learner-modules-results.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    ResultUserIdsQuery:
      name: userIds[]
      in: query
      description: Only the results of these learners.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/UserId"}}
    ResultCourseIdsQuery:
      name: courseIds[]
      in: query
      description: Only results in these courses.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
    ResultDepartmentIdsQuery:
      name: departmentIds[]
      in: query
      description: >-
        Only the results of learners in these very departments. Their sub-departments are left out.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/DepartmentId"}}
    ResultEnrollmentIdsQuery:
      name: enrollmentIds[]
      in: query
      description: Only the results of these enrollments.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/EnrollmentId"}}
    ResultCompletionStatusesQuery:
      name: completionStatuses[]
      in: query
      description: Only results with one of these statuses.
      schema: {type: array, items: {$ref: "models.yaml#/components/schemas/CompletionStatus"}}
    ResultUserStatusesQuery:
      name: userStatuses[]
      in: query
      description: >-
        Only the results of users with one of these statuses. The default is active users.
      schema: {type: array, items: {$ref: "models.yaml#/components/schemas/LearnerStatusFilter"}}
    ResultCompletionDateQuery:
      name: completionDate
      in: query
      description: Only results completed in this period.
      style: deepObject
      explode: true
      schema: {$ref: "models.yaml#/components/schemas/DateTimeRange"}
    ResultAccessDateQuery:
      name: accessDate
      in: query
      description: Only results whose course opened to the learner in this period.
      style: deepObject
      explode: true
      schema: {$ref: "models.yaml#/components/schemas/DateTimeRange"}
    ResultDueDateQuery:
      name: dueDate
      in: query
      description: Only results whose deadline falls in this period.
      style: deepObject
      explode: true
      schema: {$ref: "models.yaml#/components/schemas/DateTimeRange"}
