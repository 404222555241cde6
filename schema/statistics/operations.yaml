# Statistics: setting and resetting learners' results, and the tasks that carry this out.
paths:
  /statistics/course:
    post:
      tags: [statistics]
      operationId: UpdateCourseStatus
      x-command: set-course
      summary: Overwrites the learners' status in a course, for the given enrollments.
      description: >-
        It overrides what the learners have achieved. The work is done in the background; follow
        it with `get_task_status`. All inputs go in the query, and there is no body.
      x-evidence: sample
      x-destructive: true
      x-input: {key: [enrollmentIds, courseId]}
      parameters:
        - $ref: "#/components/parameters/StatisticsCourseIdQuery"
        - $ref: "#/components/parameters/StatisticsEnrollmentIdsQuery"
        - name: status
          in: query
          required: true
          description: The status to set.
          schema: {$ref: "models.yaml#/components/schemas/CourseStatusOverride"}
          example: complete
        - name: date
          in: query
          description: When the course was completed. Needed when `status` is `complete`.
          schema: {type: string, format: date-time}
          example: "2025-03-12T14:00:00Z"
        - name: reason
          in: query
          description: Why the status is being set.
          schema: {type: string}
          example: Taken in the classroom
        - name: awardedScore
          in: query
          description: The score to record, from 0 to 100.
          schema: {type: number, minimum: 0, maximum: 100}
          example: 92.5
      responses:
        "200": {$ref: "#/components/responses/TaskStarted"}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /statistics/module:
    post:
      tags: [statistics]
      operationId: UpdateModuleStatuses
      x-command: set-modules
      summary: Overwrites the learners' statuses in modules of a course, for the given enrollments.
      description: >-
        It overrides what the learners have achieved. The work is done in the background; follow
        it with `get_task_status`. The form of the response is inferred from `update_course_status`.
      x-evidence: sample
      x-destructive: true
      x-input: {key: [enrollmentIds, moduleStatuses.contentItemId]}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/ModuleStatusesUpdate"}
            example:
              enrollmentIds: [4f253d81-9eb4-469c-a2f2-03583e16e1b0]
              courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
              moduleStatuses:
                - contentItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                  date: "2025-03-11"
                  reason: Taken on paper
                  status: passed
                  awardedScore: 92.5
      responses:
        "200": {$ref: "#/components/responses/TaskStarted"}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    delete:
      tags: [statistics]
      operationId: ResetModuleStatistics
      x-command: reset
      summary: Erases the progress in modules of a course for the given enrollments.
      description: >-
        The work is done in the background; follow it with `get_task_status`. The form of the
        response is inferred from `update_course_status`.
      x-evidence: sample
      x-destructive: true
      parameters:
        - $ref: "#/components/parameters/StatisticsCourseIdQuery"
        - $ref: "#/components/parameters/StatisticsEnrollmentIdsQuery"
        - name: contentItemIds[]
          in: query
          required: true
          description: The modules to reset, by the IDs of their content items, not by module ID.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
          example: [ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14]
      responses:
        "200": {$ref: "#/components/responses/TaskStarted"}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /task/{taskId}/status:
    get:
      tags: [statistics]
      operationId: GetTaskStatus
      x-command: task
      summary: Reads how far a background task has come.
      description: >-
        The operations that change statistics each start a task. Poll until it is `complete`,
        `cancelled`, `error` or `failed`, and set a time limit, since the vendor's lists of
        statuses disagree.
      x-evidence: sample
      parameters:
        - name: taskId
          in: path
          required: true
          description: The task.
          schema: {$ref: "models.yaml#/components/schemas/TaskId"}
          example: 40612
      responses:
        "200":
          description: The task's status, inside `response` or as the root element.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [status]
                properties:
                  status: {$ref: "models.yaml#/components/schemas/TaskStatus", description: The task's status.}
              examples:
                typical: {externalValue: examples/get-task-status.response.xml}
                bareRoot:
                  externalValue: examples/get-task-status-bare-root.response.xml
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    StatisticsCourseIdQuery:
      name: courseId
      in: query
      required: true
      description: The course.
      schema: {$ref: "../common.yaml#/components/schemas/ContentItemId"}
      example: d96ef9d1-6259-4d21-8f96-a66fbf78f053
    StatisticsEnrollmentIdsQuery:
      name: enrollmentIds[]
      in: query
      required: true
      description: The enrollments in that course to change.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/EnrollmentId"}}
      example: [4f253d81-9eb4-469c-a2f2-03583e16e1b0]

  responses:
    TaskStarted:
      description: >-
        The ID of the task that makes the change, inside `response` or as the root element.
      content:
        application/xml:
          schema:
            type: object
            x-unwrap: true
            xml: {name: response}
            required: [taskId]
            properties:
              taskId: {$ref: "models.yaml#/components/schemas/TaskId", description: The task.}
          examples:
            typical: {externalValue: examples/task-started.response.xml}
            bareRoot: {externalValue: examples/task-started-bare-root.response.xml}
