# Competencies and their scales, groups, indicators and profiles, as read and as written.
components:
  schemas:
    CompetencyId:
      description: Identifies a competency.
      type: string
      format: uuid
      x-newtype: true
      examples: [966edbd7-a829-4f58-8d22-a0a8914cc029]

    CompetencyGroupId:
      description: Identifies a group of competencies.
      type: string
      format: uuid
      x-newtype: true
      examples: [44957fb5-0f72-433a-ac6c-102abcdc193f]

    CompetencyIndicatorId:
      description: Identifies an indicator of a competency.
      type: string
      format: uuid
      x-newtype: true
      examples: [897e03c0-fc65-409f-8747-b47519b06db2]

    CompetencyProfileId:
      description: Identifies a competency profile.
      type: string
      format: uuid
      x-newtype: true
      examples: [374e73e1-10d2-4b74-8b31-1990532fa75f]

    CompetencyScaleId:
      description: Identifies a rating scale.
      type: string
      format: uuid
      x-newtype: true
      examples: [bce150c1-1457-4557-9ec4-a63d78b3dcb4]

    CompetencyScaleLevelId:
      description: Identifies one level of a rating scale.
      type: string
      format: uuid
      x-newtype: true
      examples: [eab8cdc2-469f-4dfa-b96c-30a677059fad]

    CompetencyReviewMethod:
      description: What a reviewer gives a rating to.
      type: string
      enum: [INDICATORS_INDIVIDUALLY, COMPETENCY_ENTIRELY]
      x-enum-descriptions:
        - Each indicator gets a rating of its own.
        - The competency gets one rating as a whole.

    CompetencyCommentsRequirementLevel:
      description: Whether a reviewer adds a comment to a rating.
      type: string
      enum: [DISABLED, OPTIONAL, REQUIRED]
      x-enum-descriptions:
        - The reviewer cannot comment.
        - The reviewer may comment.
        - The reviewer must comment.

    # Scales
    CompetencyScale:
      description: A scale on which competencies are rated.
      type: object
      xml: {name: competencyScale}
      required: [scaleId]
      properties:
        scaleId: {$ref: "#/components/schemas/CompetencyScaleId", description: The scale.}
        name: {type: string, description: The scale's name.}
        levels:
          description: The ratings that a reviewer can choose from.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/CompetencyScaleLevel"
            xml: {name: competencyScaleLevel}

    CompetencyScaleLevel:
      description: One rating on a scale.
      type: object
      xml: {name: competencyScaleLevel}
      required: [levelId]
      properties:
        levelId: {$ref: "#/components/schemas/CompetencyScaleLevelId", description: The level.}
        name: {type: string, description: The level's name.}
        score: {type: number, description: What the level counts for in results.}

    NewCompetencyScale:
      description: A rating scale to create.
      type: object
      required: [name, levels]
      properties:
        name: {type: string, description: The scale's name.}
        levels:
          description: "The scale's levels, 2 to 100 of them."
          type: array
          minItems: 2
          maxItems: 100
          items: {$ref: "#/components/schemas/NewCompetencyScaleLevel"}

    NewCompetencyScaleLevel:
      description: One level of a scale to create.
      type: object
      required: [name, score]
      properties:
        name: {type: string, description: The level's name.}
        score:
          description: "What the level counts for in results, from -10000 to 10000."
          type: number
          minimum: -10000
          maximum: 10000

    CompetencyScaleUpdate:
      description: The new name and levels of a rating scale.
      type: object
      required: [name, levels]
      properties:
        name: {type: string, description: The scale's name.}
        levels:
          description: "The scale's levels, 2 to 100 of them."
          type: array
          minItems: 2
          maxItems: 100
          items: {$ref: "#/components/schemas/CompetencyScaleLevelUpdate"}

    CompetencyScaleLevelUpdate:
      description: The new name and score of one level.
      type: object
      required: [levelId, name, score]
      properties:
        levelId: {$ref: "#/components/schemas/CompetencyScaleLevelId", description: The level.}
        name: {type: string, description: The level's name.}
        score:
          description: "What the level counts for in results, from -10000 to 10000."
          type: number
          minimum: -10000
          maximum: 10000

    # Groups
    CompetencyGroup:
      description: A folder of competencies.
      type: object
      xml: {name: competencyGroup}
      required: [groupId]
      properties:
        groupId: {$ref: "#/components/schemas/CompetencyGroupId", description: The group.}
        name: {type: string, description: The group's name.}
        parentId:
          description: >-
            The group above. The server leaves it empty for the root, which reads as absent.
          $ref: "#/components/schemas/CompetencyGroupId"
        competencyIds:
          description: The competencies in the group.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/CompetencyId"
            xml: {name: id}
            x-xml-aliases: [competencyIds]

    NewCompetencyGroup:
      description: A group of competencies to create.
      type: object
      required: [name, parentId]
      properties:
        name: {type: string, description: The group's name.}
        parentId:
          description: "The group to create it in, which may be the root."
          $ref: "#/components/schemas/CompetencyGroupId"

    CompetencyGroupRename:
      description: The new name of a group of competencies.
      type: object
      required: [name]
      properties:
        name: {type: string, description: The group's name.}

    CompetencyGroupMove:
      description: Groups of competencies and their new parent.
      type: object
      required: [parentGroupId, groupIds]
      properties:
        parentGroupId:
          description: The new parent.
          $ref: "#/components/schemas/CompetencyGroupId"
        groupIds:
          description: The groups to move.
          type: array
          items: {$ref: "#/components/schemas/CompetencyGroupId"}

    # Competencies
    Competency:
      description: A skill or quality that appraisals rate.
      type: object
      xml: {name: competency}
      required: [competencyId]
      properties:
        competencyId: {$ref: "#/components/schemas/CompetencyId", description: The competency.}
        name: {type: string, description: The competency's name.}
        description: {type: string, description: What the competency covers.}
        scaleId:
          description: The scale it is rated on.
          $ref: "#/components/schemas/CompetencyScaleId"
        reviewMethod:
          description: Whether it is rated whole or by indicator.
          $ref: "#/components/schemas/CompetencyReviewMethod"
        indicators:
          description: The behaviours that show it.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/CompetencyIndicator"
            xml: {name: competencyIndicator}
        commentsRequirementLevel:
          description: Whether reviewers comment on their ratings.
          $ref: "#/components/schemas/CompetencyCommentsRequirementLevel"
        emptyAnswersEnabled: {type: boolean, description: Whether a reviewer may give no rating.}

    CompetencyFilter:
      description: Selects competencies.
      type: object
      properties:
        competencyIds:
          description: Only these competencies.
          type: array
          items: {$ref: "#/components/schemas/CompetencyId"}

    NewCompetency:
      description: A competency to create.
      type: object
      required:
        - name
        - description
        - scaleId
        - groupId
        - reviewMethod
        - commentsRequirementLevel
        - emptyAnswersEnabled
      properties:
        name: {type: string, description: The competency's name.}
        description: {type: string, description: What the competency covers.}
        scaleId:
          description: The scale to rate it on.
          $ref: "#/components/schemas/CompetencyScaleId"
        groupId:
          description: The group to file it in.
          $ref: "#/components/schemas/CompetencyGroupId"
        reviewMethod:
          description: Whether it is rated whole or by indicator.
          $ref: "#/components/schemas/CompetencyReviewMethod"
        commentsRequirementLevel:
          description: Whether reviewers comment on their ratings.
          $ref: "#/components/schemas/CompetencyCommentsRequirementLevel"
        emptyAnswersEnabled: {type: boolean, description: Whether a reviewer may give no rating.}

    CompetencyUpdate:
      description: The new settings of a competency.
      type: object
      required:
        - name
        - description
        - scaleId
        - reviewMethod
        - commentsRequirementLevel
        - emptyAnswersEnabled
      properties:
        name: {type: string, description: The competency's name.}
        description: {type: string, description: What the competency covers.}
        scaleId:
          description: The scale to rate it on.
          $ref: "#/components/schemas/CompetencyScaleId"
        reviewMethod:
          description: Whether it is rated whole or by indicator.
          $ref: "#/components/schemas/CompetencyReviewMethod"
        commentsRequirementLevel:
          description: Whether reviewers comment on their ratings.
          $ref: "#/components/schemas/CompetencyCommentsRequirementLevel"
        emptyAnswersEnabled: {type: boolean, description: Whether a reviewer may give no rating.}

    CompetencyMove:
      description: Competencies and their new group.
      type: object
      required: [groupId, competencyIds]
      properties:
        groupId: {$ref: "#/components/schemas/CompetencyGroupId", description: The new group.}
        competencyIds:
          description: The competencies to move.
          type: array
          items: {$ref: "#/components/schemas/CompetencyId"}

    # Indicators
    CompetencyIndicator:
      description: A behaviour that shows a competency.
      type: object
      xml: {name: competencyIndicator}
      required: [indicatorId]
      properties:
        indicatorId:
          description: The indicator.
          $ref: "#/components/schemas/CompetencyIndicatorId"
        name: {type: string, description: The indicator's name.}
        levels:
          description: How the behaviour looks at each level of the scale.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/CompetencyIndicatorLevel"
            xml: {name: competencyIndicatorLevel}

    CompetencyIndicatorLevel:
      description: What one level of the scale means for an indicator.
      type: object
      xml: {name: competencyIndicatorLevel}
      required: [levelId]
      properties:
        levelId:
          description: A level of the competency's scale.
          $ref: "#/components/schemas/CompetencyScaleLevelId"
        description: {type: string, description: How the behaviour looks at that level.}

    NewCompetencyIndicator:
      description: An indicator to add to a competency.
      type: object
      required: [name, levels]
      properties:
        name: {type: string, description: The indicator's name.}
        levels:
          description: How the behaviour looks at each level of the scale.
          type: array
          items: {$ref: "#/components/schemas/NewCompetencyIndicatorLevel"}

    NewCompetencyIndicatorLevel:
      description: What one level of the scale means for a new indicator.
      type: object
      required: [levelId]
      properties:
        levelId:
          description: A level of the competency's scale.
          $ref: "#/components/schemas/CompetencyScaleLevelId"
        description: {type: string, description: How the behaviour looks at that level.}

    CompetencyIndicatorUpdate:
      description: The new name and level texts of an indicator.
      type: object
      required: [name, levels]
      properties:
        name: {type: string, description: The indicator's name.}
        levels:
          description: How the behaviour looks at each level of the scale.
          type: array
          items: {$ref: "#/components/schemas/CompetencyIndicatorLevelUpdate"}

    CompetencyIndicatorLevelUpdate:
      description: The new text for one level of an indicator.
      type: object
      required: [levelId, description]
      properties:
        levelId:
          description: A level of the competency's scale.
          $ref: "#/components/schemas/CompetencyScaleLevelId"
        description: {type: string, description: How the behaviour looks at that level.}

    # Profiles
    CompetencyProfile:
      description: The competencies that a job calls for, with the level expected in each.
      type: object
      xml: {name: competencyProfile}
      required: [profileId]
      properties:
        profileId: {$ref: "#/components/schemas/CompetencyProfileId", description: The profile.}
        name: {type: string, description: The profile's name.}
        description: {type: string, description: What the profile is for.}
        competencies:
          description: The levels expected in competencies.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/CompetencyRequirement"
            xml: {name: profileCompetencyData}
        indicators:
          description: The levels expected in indicators.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/CompetencyIndicatorRequirement"
            xml: {name: profileIndicatorData}

    CompetencyRequirement:
      description: The level that a profile expects in one competency.
      type: object
      xml: {name: profileCompetencyData}
      required: [competencyId]
      properties:
        competencyId: {$ref: "#/components/schemas/CompetencyId", description: The competency.}
        requiredLevelId:
          description: The level expected.
          $ref: "#/components/schemas/CompetencyScaleLevelId"

    CompetencyIndicatorRequirement:
      description: The level that a profile expects in one indicator.
      type: object
      xml: {name: profileIndicatorData}
      required: [indicatorId]
      properties:
        indicatorId:
          description: The indicator.
          $ref: "#/components/schemas/CompetencyIndicatorId"
        requiredLevelId:
          description: The level expected.
          $ref: "#/components/schemas/CompetencyScaleLevelId"

    CompetencyProfileFilter:
      description: Selects competency profiles.
      type: object
      properties:
        profileIds:
          description: Only these profiles.
          type: array
          items: {$ref: "#/components/schemas/CompetencyProfileId"}
