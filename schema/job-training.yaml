# On-the-job training: checklists that an observer fills in while watching an employee work.
paths:
  /job-training/checklist/sessions/list:
    post:
      tags: [job-training]
      operationId: ListChecklistSessions
      summary: Lists checklists, each with the IDs of its sessions.
      description: >-
        A session is one observation of one employee. Its scores come from `ListSessionsResult`.
        The answer is not paged.
      x-evidence: vendor-openapi
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ChecklistFilter"}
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
                  $ref: "#/components/schemas/ChecklistSessions"
                  xml: {name: checklistSessions}
              example:
                - checklistId: c04a8916-4f68-4b11-9885-a4f371041298
                  checklistTitle: Opening the shop
                  checklistStatus: PUBLISHED
                  sessionIds: [5ffffd39-5156-4e7c-9f3f-fd90c2c64946]
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /job-training/sessions/result/list:
    post:
      tags: [job-training]
      operationId: ListSessionsResult
      summary: Lists job-training sessions with their overall scores.
      description: >-
        Gives one record per session, finished or not. The answer is not paged. No real date from
        this operation has been seen, so the form of its dates is unconfirmed.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/JobTrainingSessionFilter"}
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
                  $ref: "#/components/schemas/JobTrainingSessionResult"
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
                  observerId: e95552eb-956a-4188-8951-6ab2c0fdd3a4
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /job-training/completed-session/criterion-group/result/list:
    post:
      tags: [job-training]
      operationId: ListCriterionGroupsResult
      summary: Lists the scores of finished sessions by group of criteria.
      description: >-
        Gives one record per session and group. Unfinished sessions are left out. The answer is
        not paged.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CriterionGroupResultFilter"}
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
                  $ref: "#/components/schemas/CriterionGroupResult"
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
                  observerId: e95552eb-956a-4188-8951-6ab2c0fdd3a4
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /job-training/completed-session/criterion/result/list:
    post:
      tags: [job-training]
      operationId: ListCriterionResult
      summary: Lists the scores of finished sessions by criterion.
      description: >-
        Gives one record per session and criterion. Unfinished sessions are left out. The answer
        is not paged, so filter it on a large account.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CriterionResultFilter"}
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
                  $ref: "#/components/schemas/CriterionResult"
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
                  observerId: e95552eb-956a-4188-8951-6ab2c0fdd3a4
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

components:
  schemas:
    ChecklistId:
      description: Identifies a job-training checklist.
      type: string
      format: uuid
      x-newtype: true
      examples: [c04a8916-4f68-4b11-9885-a4f371041298]
    JobTrainingSessionId:
      description: Identifies one observation of an employee against a checklist.
      type: string
      format: uuid
      x-newtype: true
      examples: [5ffffd39-5156-4e7c-9f3f-fd90c2c64946]
    CriterionGroupId:
      description: Identifies a group of criteria in a checklist.
      type: string
      format: uuid
      x-newtype: true
      examples: [f80c4329-1a53-4909-b6ff-9d2703c4eeeb]
    CriterionId:
      description: Identifies one criterion of a checklist.
      type: string
      format: uuid
      x-newtype: true
      examples: [af61ed59-bdce-479d-afda-5a72d5f605f5]

    ChecklistStatus:
      description: Whether a checklist is published.
      type: string
      enum: [PUBLISHED, HIDDEN]
      x-enum-descriptions: [The checklist is published., The checklist is hidden.]
    JobTrainingSessionStatus:
      description: How far a job-training session has come.
      type: string
      enum: [NOT_STARTED, IN_PROGRESS, PASSED]
      x-enum-descriptions:
        - The observation has not begun.
        - The observation is under way.
        - The observation is over. No status stands for failure, so judge by the score.

    ChecklistFilter:
      description: Selects checklists and their sessions.
      type: object
      properties:
        checklistIds:
          description: Only these checklists.
          type: array
          items: {$ref: "#/components/schemas/ChecklistId"}
        sessionIds:
          description: Only these sessions.
          type: array
          items: {$ref: "#/components/schemas/JobTrainingSessionId"}
    JobTrainingSessionFilter:
      description: Selects job-training sessions.
      type: object
      properties:
        checklistId:
          description: Only sessions of this checklist.
          $ref: "#/components/schemas/ChecklistId"
        sessionStatus:
          description: Only sessions with this status.
          $ref: "#/components/schemas/JobTrainingSessionStatus"
        sessionIds:
          description: Only these sessions.
          type: array
          items: {$ref: "#/components/schemas/JobTrainingSessionId"}
    CriterionGroupResultFilter:
      description: Selects the scores of groups of criteria.
      type: object
      properties:
        checklistId:
          description: Only sessions of this checklist.
          $ref: "#/components/schemas/ChecklistId"
        sessionIds:
          description: Only these sessions.
          type: array
          items: {$ref: "#/components/schemas/JobTrainingSessionId"}
        groupIds:
          description: Only these groups of criteria.
          type: array
          items: {$ref: "#/components/schemas/CriterionGroupId"}
    CriterionResultFilter:
      description: Selects the scores of single criteria.
      type: object
      properties:
        checklistId:
          description: Only sessions of this checklist.
          $ref: "#/components/schemas/ChecklistId"
        sessionIds:
          description: Only these sessions.
          type: array
          items: {$ref: "#/components/schemas/JobTrainingSessionId"}
        groupIds:
          description: Only criteria in these groups.
          type: array
          items: {$ref: "#/components/schemas/CriterionGroupId"}
        criterionIds:
          description: Only these criteria.
          type: array
          items: {$ref: "#/components/schemas/CriterionId"}

    ChecklistSessions:
      description: A checklist and the sessions that use it.
      type: object
      xml: {name: checklistSessions}
      required: [checklistId]
      properties:
        checklistId: {$ref: "#/components/schemas/ChecklistId", description: The checklist.}
        checklistTitle: {type: string, description: The checklist's title.}
        checklistStatus:
          description: Whether the checklist is published.
          $ref: "#/components/schemas/ChecklistStatus"
        sessionIds:
          description: The checklist's sessions.
          type: array
          items:
            $ref: "#/components/schemas/JobTrainingSessionId"
            xml: {name: sessionIds}
            x-xml-aliases: [id]
    JobTrainingSessionResult:
      description: A job-training session and its overall score.
      type: object
      xml: {name: jobTrainingSessionResult}
      required: [sessionId]
      properties:
        checklistId: {$ref: "#/components/schemas/ChecklistId", description: The checklist used.}
        checklistTitle: {type: string, description: The checklist's title.}
        sessionId: {$ref: "#/components/schemas/JobTrainingSessionId", description: The session.}
        sessionStatus:
          description: How far the session has come.
          $ref: "#/components/schemas/JobTrainingSessionStatus"
        startDate: {type: string, format: date-time, description: When it was planned to start.}
        actualStartDate: {type: string, format: date-time, description: When it did start.}
        completionDate: {type: string, format: date-time, description: When it ended.}
        result: {type: number, description: "The overall score. The vendor gives no unit."}
        totalPoints: {type: number, description: The points that could be earned.}
        points: {type: number, description: The points earned.}
        employeeId: {$ref: "common.yaml#/components/schemas/UserId", description: Who was observed.}
        observerId:
          description: Who filled in the checklist.
          $ref: "common.yaml#/components/schemas/UserId"
    CriterionGroupResult:
      description: The score for one group of criteria in one finished session.
      type: object
      xml: {name: criterionGroupResultData}
      required: [groupId, sessionId]
      properties:
        groupId:
          description: The group of criteria.
          $ref: "#/components/schemas/CriterionGroupId"
        groupTitle: {type: string, description: The group's title.}
        checklistId: {$ref: "#/components/schemas/ChecklistId", description: The checklist used.}
        sessionId: {$ref: "#/components/schemas/JobTrainingSessionId", description: The session.}
        result: {type: number, description: "The group's score. The vendor gives no unit."}
        totalPoints: {type: number, description: The points that could be earned.}
        points: {type: number, description: The points earned.}
        employeeId: {$ref: "common.yaml#/components/schemas/UserId", description: Who was observed.}
        observerId:
          description: Who filled in the checklist.
          $ref: "common.yaml#/components/schemas/UserId"
    CriterionResult:
      description: The score for one criterion in one finished session.
      type: object
      xml: {name: criterionResultData}
      required: [criterionId, sessionId]
      properties:
        criterionId: {$ref: "#/components/schemas/CriterionId", description: The criterion.}
        criterionTitle: {type: string, description: The criterion's title.}
        groupId:
          description: The group that holds the criterion.
          $ref: "#/components/schemas/CriterionGroupId"
        checklistId: {$ref: "#/components/schemas/ChecklistId", description: The checklist used.}
        sessionId: {$ref: "#/components/schemas/JobTrainingSessionId", description: The session.}
        skipped: {type: boolean, description: Whether the observer passed over the criterion.}
        totalPoints: {type: number, description: The points that could be earned.}
        points: {type: number, description: The points earned.}
        employeeId: {$ref: "common.yaml#/components/schemas/UserId", description: Who was observed.}
        observerId:
          description: Who filled in the checklist.
          $ref: "common.yaml#/components/schemas/UserId"
