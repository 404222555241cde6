# The models of on-the-job training.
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
        employeeId: {$ref: "../common.yaml#/components/schemas/UserId", description: Who was observed.}
        observerId:
          description: Who filled in the checklist.
          $ref: "../common.yaml#/components/schemas/UserId"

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
        employeeId: {$ref: "../common.yaml#/components/schemas/UserId", description: Who was observed.}
        observerId:
          description: Who filled in the checklist.
          $ref: "../common.yaml#/components/schemas/UserId"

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
        employeeId: {$ref: "../common.yaml#/components/schemas/UserId", description: Who was observed.}
        observerId:
          description: Who filled in the checklist.
          $ref: "../common.yaml#/components/schemas/UserId"
