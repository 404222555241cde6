# Operations on appraisal sessions: their life cycle, settings, content and results.
paths:
  /performance-management/appraisal/session/list:
    post:
      tags: [performance]
      operationId: ListAppraisalSessions
      x-command: list
      summary: Lists appraisal sessions.
      description: >-
        Gives an outline of each session; `get_appraisal_session_info` has the rest. The response is
        not paged. No real date from this operation has been seen, so the form of its dates is
        unconfirmed.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "session-models.yaml#/components/schemas/AppraisalSessionFilter"}
            example:
              sessionIds: [7563540a-b200-49df-a13f-11c9166ea885]
      responses:
        "200":
          description: The sessions that match.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "session-models.yaml#/components/schemas/AppraisalSession"
                  xml: {name: appraisalSession}
              example:
                - sessionId: 7563540a-b200-49df-a13f-11c9166ea885
                  name: Spring review of the shop floor
                  description: The yearly review of shop assistants.
                  managerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                  profileId: 374e73e1-10d2-4b74-8b31-1990532fa75f
                  status: COMPLETED
                  startDate: "2025-04-01T07:30:00+00:00"
                  endDate: "2025-04-18T16:00:00+00:00"
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/create:
    post:
      tags: [performance]
      operationId: CreateAppraisalSession
      x-command: add
      summary: Creates an appraisal session.
      description: >-
        Before the session can start, it needs a competency profile (`update_appraisal_session`) and
        employees with reviewers (`add_appraisal_session_employee_cards`).
      x-evidence: sample
      x-input: {once: [[name, managerId]]}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "session-models.yaml#/components/schemas/NewAppraisalSession"}
            example:
              name: Spring review of the shop floor
              description: The yearly review of shop assistants.
              managerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
      responses:
        "200":
          description: The new session's ID.
          content:
            application/json:
              schema:
                $ref: "session-models.yaml#/components/schemas/AppraisalSessionId"
                xml: {name: response}
              example: 7563540a-b200-49df-a13f-11c9166ea885
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/info:
    get:
      tags: [performance]
      operationId: GetAppraisalSessionInfo
      x-command: get
      summary: Reads an appraisal session with its questions, participants and settings.
      description: >-
        This is the only operation that gives the questions and the reviewers' roles. One version
        of the vendor's help page shows POST; the fuller one and its OpenAPI document have GET,
        which is used here. The form of the dates is unconfirmed.
      x-evidence: table
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: The session.
          content:
            application/json:
              schema: {$ref: "session-models.yaml#/components/schemas/AppraisalSessionInfo"}
              example:
                sessionId: 7563540a-b200-49df-a13f-11c9166ea885
                name: Spring review of the shop floor
                description: The yearly review of shop assistants.
                managerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                profileId: 374e73e1-10d2-4b74-8b31-1990532fa75f
                status: COMPLETED
                startDate: "2025-04-01T07:30:00+00:00"
                endDate: "2025-04-18T16:00:00+00:00"
                instruction: Rate only what you have seen yourself.
                selfReviewInstruction: Think of the last twelve months.
                questions:
                  - id: 73dda8ac-4d0c-43a1-b871-d2dd1f3b21af
                    text: What should this colleague keep doing?
                    isRequired: true
                    targetRoles: [REVIEWER_ROLE_DIRECT_MANAGER, REVIEWER_ROLE_PEER]
                  - id: 361053e3-a6ea-4714-9678-8181f96c903f
                    text: What would you like to learn next?
                    isRequired: false
                    targetRoles: [REVIEWER_ROLE_SELF_REVIEW]
                employees:
                  - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                    reviewers:
                      - reviewerId: c061c321-ec76-472b-a11c-b3280511ba06
                        role: REVIEWER_ROLE_PEER
                permittedUserIds: [c3f9afe0-7dc0-476e-88ba-de049bc3d4f0]
                sessionNotificationSettings:
                  dailyReviewersNotificationDay: 3
                  dailyReviewersNotificationTimeMilli: 32400000
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/update:
    post:
      tags: [performance]
      operationId: UpdateAppraisalSession
      x-command: update
      summary: Changes the texts, the profile or the manager of an appraisal session.
      description: >-
        Every property is optional. Which of them may change once the session has started is
        unconfirmed.
      x-evidence: sample
      x-input: {key: sessionId}
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "session-models.yaml#/components/schemas/AppraisalSessionUpdate"}
            example:
              name: Spring review of the shop floor
              description: The yearly review of shop assistants.
              instruction: Rate only what you have seen yourself.
              selfReviewInstruction: Think of the last twelve months.
              profileId: 374e73e1-10d2-4b74-8b31-1990532fa75f
              managerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
      responses:
        "200": {description: The session was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/start:
    post:
      tags: [performance]
      operationId: StartAppraisalSession
      summary: Starts an appraisal session, if it is ready.
      description: >-
        Check the result. A session that cannot start is no error; the server returns 200 with the
        reason, and only `SUCCESS` means that this call started it.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: Whether the session started, and if not, why.
          content:
            application/json:
              schema:
                $ref: "session-models.yaml#/components/schemas/AppraisalStartOutcome"
                xml: {name: response}
              example: SUCCESS
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/complete:
    post:
      tags: [performance]
      operationId: CompleteAppraisalSession
      summary: Ends an appraisal session.
      description: >-
        `restart_appraisal_session` opens it again. What becomes of reviews that were not submitted
        is unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200": {description: The session has ended.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/restart:
    post:
      tags: [performance]
      operationId: RestartAppraisalSession
      summary: Opens a completed appraisal session again.
      description: >-
        Check the result. A session that has not been completed is no error; the server returns
        200 with `NOT_COMPLETED`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: Whether the session was opened again.
          content:
            application/json:
              schema:
                $ref: "session-models.yaml#/components/schemas/AppraisalRestartOutcome"
                xml: {name: response}
              example: SUCCESS
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/notification/change:
    post:
      tags: [performance]
      operationId: ChangeAppraisalSessionNotificationSettings
      summary: Sets when the reviewers of an appraisal session are reminded.
      description: >-
        Overwrites both settings. The time of day is in milliseconds after midnight UTC, so 09:00
        UTC is 32400000.
      x-evidence: vendor-openapi
      x-input: {key: sessionId}
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "session-models.yaml#/components/schemas/AppraisalNotificationSettingsUpdate"
            example:
              dailyReviewersNotificationDay: 3
              dailyReviewersNotificationTimeMilli: 32400000
      responses:
        "200": {description: The settings were changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/permissions/add:
    post:
      tags: [performance]
      operationId: AddAppraisalSessionPermissions
      summary: Gives users access to an appraisal session.
      description: "`get_appraisal_session_info` lists those who have it in `permittedUserIds`."
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "session-models.yaml#/components/schemas/AppraisalPermissionGrant"}
            example:
              userIds: [c3f9afe0-7dc0-476e-88ba-de049bc3d4f0]
      responses:
        "200": {description: The users have access.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/permissions/remove:
    post:
      tags: [performance]
      operationId: RemoveAppraisalSessionPermissions
      summary: Removes users' access to an appraisal session.
      description: >-
        The vendor's sample spells the key `userIDs`, while the table beside it and the OpenAPI
        document have `userIds`, which is sent here. To be sure of the effect, read
        `permittedUserIds` with `get_appraisal_session_info`.
      x-evidence: table
      x-destructive: true
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "session-models.yaml#/components/schemas/AppraisalPermissionRemoval"}
            example:
              userIds: [c3f9afe0-7dc0-476e-88ba-de049bc3d4f0]
      responses:
        "200": {description: The users no longer have access.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/content/competencies:
    get:
      tags: [performance]
      operationId: GetAppraisalSessionContentCompetencies
      summary: Reads the competencies and scales that an appraisal session uses.
      description: >-
        Gives the names and the expected levels behind the IDs in `get_appraisal_session_results`.
      x-evidence: table
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: What the session rates.
          content:
            application/json:
              schema: {$ref: "session-models.yaml#/components/schemas/AppraisalSessionContent"}
              example:
                competencies:
                  - competencyId: 966edbd7-a829-4f58-8d22-a0a8914cc029
                    name: Handling complaints
                    scaleId: bce150c1-1457-4557-9ec4-a63d78b3dcb4
                    requiredLevel: {name: Independent, score: 2.5}
                    reviewMethod: INDICATORS_INDIVIDUALLY
                    indicators:
                      - indicatorId: 897e03c0-fc65-409f-8747-b47519b06db2
                        name: Offers a remedy
                        requiredLevel: {name: Independent, score: 2.5}
                    commentsRequirementLevel: OPTIONAL
                    emptyAnswersEnabled: true
                scales:
                  - scaleId: bce150c1-1457-4557-9ec4-a63d78b3dcb4
                    levels:
                      - {levelId: eab8cdc2-469f-4dfa-b96c-30a677059fad, score: 1}
                      - {levelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5, score: 2.5}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/appraisal/session/{sessionId}/results:
    get:
      tags: [performance]
      operationId: GetAppraisalSessionResults
      x-command: results
      summary: Reads each employee's scores in an appraisal session.
      description: >-
        Gives a score per competency and per indicator. Where there is no score, `result` is
        absent, which is not the same as 0. The response is not paged.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/AppraisalSessionIdPath"
      responses:
        "200":
          description: One record per employee.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "session-models.yaml#/components/schemas/AppraisalEmployeeResults"
                  xml: {name: appraisalSessionEmployeeResults}
              example:
                - employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  sessionId: 7563540a-b200-49df-a13f-11c9166ea885
                  competencyResults:
                    - {competencyId: 966edbd7-a829-4f58-8d22-a0a8914cc029, result: 1.75}
                  indicatorResults:
                    - {indicatorId: 897e03c0-fc65-409f-8747-b47519b06db2, result: 1.75}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    AppraisalSessionIdPath:
      name: sessionId
      in: path
      required: true
      description: The appraisal session.
      schema: {$ref: "session-models.yaml#/components/schemas/AppraisalSessionId"}
      example: 7563540a-b200-49df-a13f-11c9166ea885
