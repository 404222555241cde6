# Users: their status, end of employment, work leave and supervisors.
paths:
  /user/{userId}/status:
    post:
      operationId: ChangeUserStatus
      x-command: set-status
      tags: [users]
      summary: Blocks a user, ends their employment, or activates them.
      description: >-
        To change many users in one call, use `activate_users`, `deactivate_users` or
        `terminate_users`. For a later day, use `schedule_user_deactivation` or
        `schedule_user_termination`.
      x-evidence: sample
      x-destructive: true
      x-input: {key: userId}
      parameters:
        - $ref: "operations.yaml#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/UserStatusUpdate"}
            examples:
              typical: {externalValue: examples/change-user-status.request.xml}
      responses:
        "200": {description: The status was set.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users/activate:
    post:
      operationId: ActivateUsers
      x-command: activate
      tags: [users]
      summary: Activates several users.
      description: Gives each of them status 1. The response reports nothing about single users.
      x-evidence: integration
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "request-models.yaml#/components/schemas/UserBatch"}
            example:
              userIds: [24d9e419-cc50-49a0-b625-26fb0651a309, 4bb45430-f2c0-4090-a53c-57a5b5c09b6d]
      responses:
        "200": {description: The users are active.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users/deactivate:
    post:
      operationId: DeactivateUsers
      x-command: deactivate
      tags: [users]
      summary: Blocks several users, by deactivating them.
      description: >-
        Gives each of them status 3. They are not deleted, and `activate_users` undoes it. The
        response reports nothing about single users.
      x-evidence: integration
      x-destructive: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "request-models.yaml#/components/schemas/UserBatch"}
            example:
              userIds: [24d9e419-cc50-49a0-b625-26fb0651a309, 4bb45430-f2c0-4090-a53c-57a5b5c09b6d]
      responses:
        "200": {description: The users are inactive.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users/terminate:
    post:
      operationId: TerminateUsers
      x-command: terminate
      tags: [users]
      summary: Ends the employment of several users.
      description: >-
        Gives each of them status 5, which only the v2 calls report; the others show it as 3.
        The response reports nothing about single users.
      x-evidence: sample
      x-destructive: true
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/UserBatch"}
            examples:
              typical: {externalValue: examples/terminate-users.request.xml}
      responses:
        "200": {description: The users' employment has ended.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /user/{userId}/scheduled_deactivation:
    post:
      operationId: ScheduleUserDeactivation
      tags: [users]
      summary: Blocks a user from a given day, by deactivating them.
      description: >-
        The hour and time zone of the change are unconfirmed. To call it off, use
        `remove_scheduled_user_deactivation`.
      x-evidence: sample
      x-destructive: true
      x-input: {key: userId}
      parameters:
        - $ref: "operations.yaml#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/ScheduledUserDeactivation"}
            examples:
              typical: {externalValue: examples/schedule-user-deactivation.request.xml}
      responses:
        "200": {description: The deactivation is scheduled.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveScheduledUserDeactivation
      tags: [users]
      summary: Calls off a user's scheduled deactivation.
      description: >-
        Clears the day set by `schedule_user_deactivation`. For a user who is already inactive,
        use `change_user_status`.
      x-evidence: table
      parameters:
        - $ref: "operations.yaml#/components/parameters/UserIdInPath"
      responses:
        "200": {description: No deactivation is scheduled any more.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /user/{userId}/scheduled_termination:
    post:
      operationId: ScheduleUserTermination
      tags: [users]
      summary: Ends a user's employment on a given day.
      description: >-
        The hour and time zone of the change are unconfirmed. To call it off, use
        `remove_scheduled_user_termination`.
      x-evidence: sample
      x-destructive: true
      x-input: {key: userId}
      parameters:
        - $ref: "operations.yaml#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/ScheduledUserTermination"}
            examples:
              typical: {externalValue: examples/schedule-user-termination.request.xml}
      responses:
        "200": {description: The end of employment is scheduled.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveScheduledUserTermination
      tags: [users]
      summary: Calls off the scheduled end of a user's employment.
      description: >-
        Clears the day set by `schedule_user_termination`. For a user whose employment has
        already ended, use `change_user_status`.
      x-evidence: table
      parameters:
        - $ref: "operations.yaml#/components/parameters/UserIdInPath"
      responses:
        "200": {description: No end of employment is scheduled any more.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users/work-leave-status:
    post:
      operationId: UpdateWorkLeaveStatuses
      x-command: set-leave
      tags: [users]
      summary: Records that users are on leave.
      description: >-
        Each entry gives one user's reason and dates. A profile holds a single leave, in
        `workLeaveStatus`.
      x-evidence: sample
      x-input:
        key: workLeaveStatuses.userId
        values:
          workLeaveStatuses.endDate: {not-before: workLeaveStatuses.startDate}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/WorkLeaveBatch"}
            examples:
              typical: {externalValue: examples/update-work-leave-statuses.request.xml}
      responses:
        "200": {description: The leave was recorded.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users/work-leave-status/delete:
    post:
      operationId: RemoveWorkLeaveStatuses
      x-command: clear-leave
      tags: [users]
      summary: Deletes the recorded leave of several users.
      description: Removes what `update_work_leave_statuses` recorded for them.
      x-evidence: integration
      x-destructive: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "request-models.yaml#/components/schemas/UserBatch"}
            example:
              userIds: [24d9e419-cc50-49a0-b625-26fb0651a309, 4bb45430-f2c0-4090-a53c-57a5b5c09b6d]
      responses:
        "200": {description: The leave was cleared.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /user/{userId}/subordination:
    post:
      operationId: ChangeUserSubordination
      x-command: set-supervisor
      tags: [users]
      summary: Sets whom a user reports to.
      description: >-
        The supervisor must always be given, even to change only the functional manager. For a
        whole department, use `change_department_subordination`.
      x-evidence: table
      x-input:
        key: userId
        values:
          subordination.supervisorId:
            alias: supervisor
            required-when: {subordination.subordinationType: manual}
          coSubordination.supervisorId:
            alias: functional manager
            required-when: {coSubordination.subordinationType: manual}
      parameters:
        - $ref: "operations.yaml#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/UserSubordinationUpdate"}
            examples:
              typical: {externalValue: examples/change-user-subordination.request.xml}
      responses:
        "204": {description: The reporting lines were set.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
