# Appraisal sessions with their settings, content and results, as read and as written.
components:
  schemas:
    AppraisalSessionId:
      description: Identifies an appraisal session.
      type: string
      format: uuid
      x-newtype: true
      examples: [7563540a-b200-49df-a13f-11c9166ea885]

    AppraisalSessionStatus:
      description: How far an appraisal session has come.
      type: string
      enum: [NOT_STARTED, IN_PROGRESS, COMPLETED]
      x-enum-descriptions:
        - The session is being prepared.
        - Reviewers can give their ratings.
        - The session has ended.

    AppraisalStartOutcome:
      description: What came of starting an appraisal session.
      type: string
      enum: [SUCCESS, EMPTY_PROFILE, NO_EMPLOYEES, NO_REVIEWERS, ALREADY_STARTED, NO_PROFILE]
      x-enum-descriptions:
        - The session has started.
        - Not started, because its competency profile is empty.
        - Not started, because it has no employees to appraise.
        - Not started, because reviewers are missing.
        - The session had been started before.
        - Not started, because it has no competency profile.

    AppraisalRestartOutcome:
      description: What came of opening an appraisal session again.
      type: string
      enum: [SUCCESS, NOT_COMPLETED]
      x-enum-descriptions:
        - The session is open again.
        - Not restarted, because the session has not been completed.

    # Sessions
    AppraisalSession:
      description: The outline of a round of reviews in which employees are rated on competencies.
      type: object
      xml: {name: appraisalSession}
      required: [sessionId, name, managerId, status]
      properties:
        sessionId: {$ref: "#/components/schemas/AppraisalSessionId", description: The session.}
        name: {type: string, description: The session's name.}
        description: {type: string, description: What the session is for.}
        managerId:
          description: Who runs the session.
          $ref: "../common.yaml#/components/schemas/UserId"
        profileId:
          description: "The profile that employees are rated against, once one is chosen."
          $ref: "competency-models.yaml#/components/schemas/CompetencyProfileId"
        status:
          description: How far the session has come.
          $ref: "#/components/schemas/AppraisalSessionStatus"
        startDate: {type: string, format: date-time, description: "When it starts, if known."}
        endDate: {type: string, format: date-time, description: "When it ends, if known."}

    AppraisalSessionInfo:
      description: An appraisal session with its questions, participants and settings.
      type: object
      xml: {name: response}
      required: [sessionId]
      properties:
        sessionId: {$ref: "#/components/schemas/AppraisalSessionId", description: The session.}
        name: {type: string, description: The session's name.}
        description: {type: string, description: What the session is for.}
        managerId:
          description: Who runs the session.
          $ref: "../common.yaml#/components/schemas/UserId"
        profileId:
          description: "The profile that employees are rated against, once one is chosen."
          $ref: "competency-models.yaml#/components/schemas/CompetencyProfileId"
        status:
          description: How far the session has come.
          $ref: "#/components/schemas/AppraisalSessionStatus"
        startDate: {type: string, format: date-time, description: "When it starts, if known."}
        endDate: {type: string, format: date-time, description: "When it ends, if known."}
        instruction: {type: string, description: Guidance for those who review others.}
        selfReviewInstruction: {type: string, description: Guidance for self-reviews.}
        questions:
          description: The questions put to reviewers beside the ratings.
          type: array
          items: {$ref: "question-models.yaml#/components/schemas/AppraisalQuestion"}
        employees:
          description: "Who is appraised, and by whom."
          type: array
          items:
            $ref: "participant-models.yaml#/components/schemas/AppraisalEmployeeDetailedCard"
        permittedUserIds:
          description: The users who were given access to the session.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId"}
        sessionNotificationSettings:
          description: When reviewers are reminded.
          $ref: "#/components/schemas/AppraisalNotificationSettings"

    AppraisalSessionFilter:
      description: Selects appraisal sessions.
      type: object
      properties:
        sessionIds:
          description: Only these sessions.
          type: array
          items: {$ref: "#/components/schemas/AppraisalSessionId"}

    NewAppraisalSession:
      description: An appraisal session to create.
      type: object
      required: [name, managerId]
      properties:
        name:
          description: "The session's name, up to 255 characters."
          type: string
          maxLength: 255
        description:
          description: "What the session is for, up to 2000 characters."
          type: string
          maxLength: 2000
        managerId:
          description: Who runs the session.
          $ref: "../common.yaml#/components/schemas/UserId"

    AppraisalSessionUpdate:
      description: Changes to an appraisal session.
      type: object
      properties:
        name:
          description: "The session's name, up to 255 characters."
          type: string
          maxLength: 255
        description:
          description: "What the session is for, up to 2000 characters."
          type: string
          maxLength: 2000
        instruction: {type: string, description: Guidance for those who review others.}
        selfReviewInstruction: {type: string, description: Guidance for self-reviews.}
        profileId:
          description: The profile to rate employees against.
          $ref: "competency-models.yaml#/components/schemas/CompetencyProfileId"
        managerId:
          description: Who runs the session.
          $ref: "../common.yaml#/components/schemas/UserId"

    # Settings
    AppraisalNotificationSettings:
      description: When the reviewers of a session get their daily reminder.
      type: object
      properties:
        dailyReviewersNotificationDay:
          description: The reminders' day setting. How the days are counted is unconfirmed.
          type: integer
          format: int32
        dailyReviewersNotificationTimeMilli:
          description: "The time of day, in milliseconds after midnight UTC."
          type: integer
          format: int64

    AppraisalNotificationSettingsUpdate:
      description: When the reviewers of a session are to get their daily reminder.
      type: object
      required: [dailyReviewersNotificationDay, dailyReviewersNotificationTimeMilli]
      properties:
        dailyReviewersNotificationDay:
          description: The reminders' day setting. How the days are counted is unconfirmed.
          type: integer
          format: int32
        dailyReviewersNotificationTimeMilli:
          description: "The time of day, in milliseconds after midnight UTC."
          type: integer
          format: int64

    AppraisalPermissionGrant:
      description: Users who are to have access to a session.
      type: object
      required: [userIds]
      properties:
        userIds:
          description: The users who gain access.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId"}

    AppraisalPermissionRemoval:
      description: Users who are to lose access to a session.
      type: object
      required: [userIds]
      properties:
        userIds:
          description: The users who lose access.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId"}

    # Content
    AppraisalSessionContent:
      description: The competencies that a session rates, and the scales they are rated on.
      type: object
      xml: {name: response}
      properties:
        competencies:
          description: The competencies rated.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AppraisalCompetency"
            xml: {name: appraisalSessionContentCompetency}
        scales:
          description: The scales of those competencies.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AppraisalScale"
            xml: {name: appraisalSessionContentScale}

    AppraisalCompetency:
      description: A competency as one session rates it.
      type: object
      xml: {name: appraisalSessionContentCompetency}
      required: [competencyId]
      properties:
        competencyId:
          description: The competency.
          $ref: "competency-models.yaml#/components/schemas/CompetencyId"
        name: {type: string, description: The competency's name.}
        scaleId:
          description: The scale it is rated on.
          $ref: "competency-models.yaml#/components/schemas/CompetencyScaleId"
        requiredLevel:
          description: "The level expected, if there is one."
          $ref: "#/components/schemas/AppraisalRequiredLevel"
        reviewMethod:
          description: Whether it is rated whole or by indicator.
          $ref: "competency-models.yaml#/components/schemas/CompetencyReviewMethod"
        indicators:
          description: The behaviours that show it.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AppraisalIndicator"
            xml: {name: appraisalSessionContentIndicatorData}
        commentsRequirementLevel:
          description: Whether reviewers comment on their ratings.
          $ref: "competency-models.yaml#/components/schemas/CompetencyCommentsRequirementLevel"
        emptyAnswersEnabled: {type: boolean, description: Whether a reviewer may give no rating.}

    AppraisalIndicator:
      description: An indicator as one session rates it.
      type: object
      xml: {name: appraisalSessionContentIndicatorData}
      required: [indicatorId]
      properties:
        indicatorId:
          description: The indicator.
          $ref: "competency-models.yaml#/components/schemas/CompetencyIndicatorId"
        name: {type: string, description: The indicator's name.}
        requiredLevel:
          description: "The level expected, if there is one."
          $ref: "#/components/schemas/AppraisalRequiredLevel"

    AppraisalRequiredLevel:
      description: The level that a session expects in a competency or an indicator.
      type: object
      xml: {name: requiredLevel}
      properties:
        name: {type: string, description: The level's name.}
        score: {type: number, description: What the level counts for in results.}

    AppraisalScale:
      description: A rating scale as one session uses it.
      type: object
      xml: {name: appraisalSessionContentScale}
      required: [scaleId]
      properties:
        scaleId:
          description: The scale.
          $ref: "competency-models.yaml#/components/schemas/CompetencyScaleId"
        levels:
          description: The ratings that a reviewer can choose from.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AppraisalScaleLevel"
            xml: {name: appraisalSessionContentScaleLevelData}

    AppraisalScaleLevel:
      description: One rating on a session's scale.
      type: object
      xml: {name: appraisalSessionContentScaleLevelData}
      required: [levelId]
      properties:
        levelId:
          description: The level.
          $ref: "competency-models.yaml#/components/schemas/CompetencyScaleLevelId"
        score: {type: number, description: What the level counts for in results.}

    # Results
    AppraisalEmployeeResults:
      description: The scores of one employee in one session.
      type: object
      xml: {name: appraisalSessionEmployeeResults}
      required: [employeeId, sessionId]
      properties:
        employeeId:
          description: Who was appraised.
          $ref: "../common.yaml#/components/schemas/UserId"
        sessionId: {$ref: "#/components/schemas/AppraisalSessionId", description: The session.}
        competencyResults:
          description: The scores by competency.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AppraisalCompetencyResult"
            xml: {name: appraisalSessionEmployeeCompetencyResults}
        indicatorResults:
          description: The scores by indicator.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/AppraisalIndicatorResult"
            xml: {name: appraisalSessionEmployeeIndicatorResults}

    AppraisalCompetencyResult:
      description: An employee's score in one competency.
      type: object
      xml: {name: appraisalSessionEmployeeCompetencyResults}
      required: [competencyId]
      properties:
        competencyId:
          description: The competency.
          $ref: "competency-models.yaml#/components/schemas/CompetencyId"
        result: {type: number, description: "The score, if there is one."}

    AppraisalIndicatorResult:
      description: An employee's score in one indicator.
      type: object
      xml: {name: appraisalSessionEmployeeIndicatorResults}
      required: [indicatorId]
      properties:
        indicatorId:
          description: The indicator.
          $ref: "competency-models.yaml#/components/schemas/CompetencyIndicatorId"
        result: {type: number, description: "The score, if there is one."}
