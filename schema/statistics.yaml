# Statistics: setting and resetting learners' results, and the tasks that carry this out.
paths:
  /statistics/course:
    post:
      tags: [statistics]
      operationId: UpdateCourseStatus
      summary: Sets the status of a course for the given enrollments.
      description: >-
        It overrides what the learners have achieved. The work is done in the background; follow
        it with `GetTaskStatus`. All inputs go in the query, and there is no body.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/StatisticsCourseIdQuery"
        - $ref: "#/components/parameters/StatisticsEnrollmentIdsQuery"
        - name: status
          in: query
          required: true
          description: The status to set.
          schema: {$ref: "#/components/schemas/CourseStatusOverride"}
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
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /statistics/module:
    post:
      tags: [statistics]
      operationId: UpdateModuleStatuses
      summary: Sets the statuses of modules of a course for the given enrollments.
      description: >-
        It overrides what the learners have achieved. The work is done in the background; follow
        it with `GetTaskStatus`. The form of the answer is inferred from `UpdateCourseStatus`.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ModuleStatusesUpdate"}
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
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    delete:
      tags: [statistics]
      operationId: ResetModuleStatistics
      summary: Erases the progress in modules of a course for the given enrollments.
      description: >-
        The work is done in the background; follow it with `GetTaskStatus`. The form of the answer
        is inferred from `UpdateCourseStatus`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/StatisticsCourseIdQuery"
        - $ref: "#/components/parameters/StatisticsEnrollmentIdsQuery"
        - name: contentItemIds[]
          in: query
          required: true
          description: The modules to reset, by the IDs of their content items, not by module ID.
          schema: {type: array, items: {$ref: "common.yaml#/components/schemas/ContentItemId"}}
          example: [ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14]
      responses:
        "200": {$ref: "#/components/responses/TaskStarted"}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /task/{taskId}/status:
    get:
      tags: [statistics]
      operationId: GetTaskStatus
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
          schema: {$ref: "#/components/schemas/TaskId"}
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
                  status: {$ref: "#/components/schemas/TaskStatus", description: The task's status.}
              examples:
                typical: {externalValue: examples/statistics/get-task-status.response.xml}
                bareRoot:
                  externalValue: examples/statistics/get-task-status-bare-root.response.xml
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    StatisticsCourseIdQuery:
      name: courseId
      in: query
      required: true
      description: The course.
      schema: {$ref: "common.yaml#/components/schemas/ContentItemId"}
      example: d96ef9d1-6259-4d21-8f96-a66fbf78f053
    StatisticsEnrollmentIdsQuery:
      name: enrollmentIds[]
      in: query
      required: true
      description: The enrollments in that course to change.
      schema: {type: array, items: {$ref: "common.yaml#/components/schemas/EnrollmentId"}}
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
              taskId: {$ref: "#/components/schemas/TaskId", description: The task.}
          examples:
            typical: {externalValue: examples/statistics/task-started.response.xml}
            bareRoot: {externalValue: examples/statistics/task-started-bare-root.response.xml}

  schemas:
    TaskId:
      description: Identifies a task that the server runs in the background.
      type: integer
      format: int64
      x-newtype: true
      examples: [40612]

    TaskStatus:
      description: >-
        How far a background task has come. The vendor's help also prints `in progress`, with a
        space, which is probably a slip; if sent, it is kept as an unknown value.
      type: string
      enum: [waiting, in_progress, complete, cancelled, error, failed]
      x-enum-descriptions:
        - The task has not started.
        - The task is running.
        - The task succeeded.
        - The task was called off.
        - The task failed, as the vendor's OpenAPI document spells it. Check for `failed` too.
        - The task failed, as the vendor's help spells it. Check for `error` too.

    CourseStatusOverride:
      description: >-
        A status to set on a course. The vendor's help lists only `complete` and `automatic`; the
        rest come from its OpenAPI document.
      type: string
      enum: [complete, incomplete, passed, failed, automatic]
      x-enum-descriptions:
        - The course counts as finished. It needs a `date`.
        - The course counts as unfinished.
        - The course counts as passed.
        - The course counts as failed.
        - The status follows from the learner's own progress.

    ModuleStatusesUpdate:
      description: Statuses to set on modules of one course, the same for each enrollment.
      type: object
      xml: {name: request}
      required: [enrollmentIds, courseId, moduleStatuses]
      properties:
        enrollmentIds:
          description: The enrollments to change.
          type: array
          xml: {wrapped: true}
          items: {$ref: "common.yaml#/components/schemas/EnrollmentId", xml: {name: id}}
        courseId: {$ref: "common.yaml#/components/schemas/ContentItemId", description: The course.}
        moduleStatuses:
          description: A status for each module to change.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/ModuleStatusOverride", xml: {name: moduleStatus}}

    ModuleStatusOverride:
      description: The status to set on one module.
      type: object
      xml: {name: moduleStatus}
      required: [contentItemId, date, status, awardedScore]
      properties:
        contentItemId:
          $ref: "common.yaml#/components/schemas/ContentItemId"
          description: "The module's content item, not its module ID."
        date: {type: string, format: date, description: The day to record with the status.}
        reason: {type: string, description: Why the status is being set.}
        status:
          $ref: "results.yaml#/components/schemas/CompletionStatus"
          description: >-
            The status to set. The vendor's help omits `not_started`, `in_progress` and `pending`,
            so they may be refused. It also prints `completed` for `complete`, which is probably a
            slip.
        awardedScore:
          type: number
          minimum: 0
          maximum: 100
          description: "The score to record, from 0 to 100."
