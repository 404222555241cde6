# On-the-job training: checklists that an observer fills in while watching an employee work.
paths:
  /job-training/checklist/sessions/list:
    post:
      tags: [job-training]
      operationId: ListChecklistSessions
      x-command: list
      summary: Lists checklists, each with the IDs of its sessions.
      description: >-
        A session is one observation of one employee. Its scores come from `list_sessions_result`.
        The response is not paged.
      x-evidence: vendor-openapi
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/ChecklistFilter"}
            example:
              checklistIds: [c04a8916-4f68-4b11-9885-a4f371041298]
              sessionIds: [5ffffd39-5156-4e7c-9f3f-fd90c2c64946]
      responses:
        "200":
          description: The checklists that match.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/ChecklistSessions"
                  xml: {name: checklistSessions}
              example:
                - checklistId: c04a8916-4f68-4b11-9885-a4f371041298
                  checklistTitle: Opening the shop
                  checklistStatus: PUBLISHED
                  sessionIds: [5ffffd39-5156-4e7c-9f3f-fd90c2c64946]
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /job-training/sessions/result/list:
    post:
      tags: [job-training]
      operationId: ListSessionsResult
      x-command: results
      summary: Lists job-training sessions with their overall scores.
      description: >-
        Gives one record per session, finished or not. The response is not paged. No real date from
        this operation has been seen, so the form of its dates is unconfirmed.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/JobTrainingSessionFilter"}
            example:
              checklistId: c04a8916-4f68-4b11-9885-a4f371041298
              sessionStatus: PASSED
              sessionIds: [5ffffd39-5156-4e7c-9f3f-fd90c2c64946]
      responses:
        "200":
          description: The sessions that match.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/JobTrainingSessionResult"
                  xml: {name: jobTrainingSessionResult}
              example:
                - checklistId: c04a8916-4f68-4b11-9885-a4f371041298
                  checklistTitle: Opening the shop
                  sessionId: 5ffffd39-5156-4e7c-9f3f-fd90c2c64946
                  sessionStatus: PASSED
                  startDate: "2025-03-10T08:00:00+00:00"
                  actualStartDate: "2025-03-10T08:04:12+00:00"
                  completionDate: "2025-03-10T08:41:55+00:00"
                  result: 87.5
                  totalPoints: 20
                  points: 17.5
                  employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  observerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /job-training/completed-session/criterion-group/result/list:
    post:
      tags: [job-training]
      operationId: ListCriterionGroupsResult
      summary: Lists the scores of finished sessions by group of criteria.
      description: >-
        Gives one record per session and group. Unfinished sessions are left out. The response is
        not paged.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/CriterionGroupResultFilter"}
            example:
              checklistId: c04a8916-4f68-4b11-9885-a4f371041298
              sessionIds: [5ffffd39-5156-4e7c-9f3f-fd90c2c64946]
              groupIds: [f80c4329-1a53-4909-b6ff-9d2703c4eeeb]
      responses:
        "200":
          description: The scores that match.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/CriterionGroupResult"
                  xml: {name: criterionGroupResultData}
              example:
                - groupId: f80c4329-1a53-4909-b6ff-9d2703c4eeeb
                  groupTitle: Preparing the till
                  checklistId: c04a8916-4f68-4b11-9885-a4f371041298
                  sessionId: 5ffffd39-5156-4e7c-9f3f-fd90c2c64946
                  result: 75
                  totalPoints: 10
                  points: 7.5
                  employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  observerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /job-training/completed-session/criterion/result/list:
    post:
      tags: [job-training]
      operationId: ListCriterionResult
      summary: Lists the scores of finished sessions by criterion.
      description: >-
        Gives one record per session and criterion. Unfinished sessions are left out. The response
        is not paged, so filter it on a large account.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/CriterionResultFilter"}
            example:
              checklistId: c04a8916-4f68-4b11-9885-a4f371041298
              sessionIds: [5ffffd39-5156-4e7c-9f3f-fd90c2c64946]
              groupIds: [f80c4329-1a53-4909-b6ff-9d2703c4eeeb]
              criterionIds: [af61ed59-bdce-479d-afda-5a72d5f605f5]
      responses:
        "200":
          description: The scores that match.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/CriterionResult"
                  xml: {name: criterionResultData}
              example:
                - criterionId: af61ed59-bdce-479d-afda-5a72d5f605f5
                  criterionTitle: Counts the float before the first sale
                  groupId: f80c4329-1a53-4909-b6ff-9d2703c4eeeb
                  checklistId: c04a8916-4f68-4b11-9885-a4f371041298
                  sessionId: 5ffffd39-5156-4e7c-9f3f-fd90c2c64946
                  skipped: false
                  totalPoints: 5
                  points: 2.5
                  employeeId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                  observerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
