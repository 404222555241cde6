# The models of statistics.
components:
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
          items: {$ref: "../common.yaml#/components/schemas/EnrollmentId", xml: {name: id}}
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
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
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: "The module's content item, not its module ID."
        date: {type: string, format: date, description: The day to record with the status.}
        reason: {type: string, description: Why the status is being set.}
        status:
          $ref: "../results/models.yaml#/components/schemas/CompletionStatus"
          description: >-
            The status to set. The vendor's help omits `not_started`, `in_progress` and `pending`,
            so they may be refused. It also prints `completed` for `complete`, which is probably a
            slip.
        awardedScore:
          type: number
          minimum: 0
          maximum: 100
          description: "The score to record, from 0 to 100."
