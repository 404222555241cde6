# Operations on competencies and on their indicators and profiles.
paths:
  /performance-management/competencies/competency/list:
    post:
      tags: [performance]
      operationId: ListCompetencies
      x-command: competencies
      summary: Lists competencies with their indicators.
      description: >-
        A competency does not name its group; `list_competency_groups` gives that. The response is
        not paged. The vendor's help page shows both POST and GET for this operation, and its
        OpenAPI document has POST, which is used here.
      x-evidence: table
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyFilter"}
            example:
              competencyIds: [966edbd7-a829-4f58-8d22-a0a8914cc029]
      responses:
        "200":
          description: The competencies that match.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "competency-models.yaml#/components/schemas/Competency"
                  xml: {name: competency}
              example:
                - competencyId: 966edbd7-a829-4f58-8d22-a0a8914cc029
                  name: Handling complaints
                  description: Turns an unhappy customer into a returning one.
                  scaleId: bce150c1-1457-4557-9ec4-a63d78b3dcb4
                  reviewMethod: INDICATORS_INDIVIDUALLY
                  indicators:
                    - indicatorId: 897e03c0-fc65-409f-8747-b47519b06db2
                      name: Offers a remedy
                      levels:
                        - levelId: eab8cdc2-469f-4dfa-b96c-30a677059fad
                          description: Asks a colleague what to offer.
                        - levelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5
                          description: Picks a fitting remedy unaided.
                  commentsRequirementLevel: OPTIONAL
                  emptyAnswersEnabled: true
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /performance-management/competencies/competency/create:
    post:
      tags: [performance]
      operationId: CreateCompetency
      summary: Creates a competency in a group.
      description: >-
        The scale and the group must exist. Add indicators afterwards with
        `create_competency_indicator`.
      x-evidence: sample
      x-input: {once: [[name, groupId]]}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/NewCompetency"}
            example:
              name: Handling complaints
              description: Turns an unhappy customer into a returning one.
              scaleId: bce150c1-1457-4557-9ec4-a63d78b3dcb4
              groupId: 44957fb5-0f72-433a-ac6c-102abcdc193f
              reviewMethod: INDICATORS_INDIVIDUALLY
              commentsRequirementLevel: OPTIONAL
              emptyAnswersEnabled: true
      responses:
        "200":
          description: The new competency's ID.
          content:
            application/json:
              schema:
                $ref: "competency-models.yaml#/components/schemas/CompetencyId"
                xml: {name: response}
              example: 966edbd7-a829-4f58-8d22-a0a8914cc029
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /performance-management/competencies/competency/{competencyId}/change:
    post:
      tags: [performance]
      operationId: ChangeCompetency
      summary: Overwrites the settings of a competency.
      description: >-
        Every setting must be sent, changed or not. To file the competency in another group, use
        `move_competencies_to_group`.
      x-evidence: sample
      x-input: {key: competencyId}
      parameters:
        - $ref: "#/components/parameters/CompetencyIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyUpdate"}
            example:
              name: Resolving complaints
              description: Settles a complaint at the first contact.
              scaleId: bce150c1-1457-4557-9ec4-a63d78b3dcb4
              reviewMethod: COMPETENCY_ENTIRELY
              commentsRequirementLevel: REQUIRED
              emptyAnswersEnabled: false
      responses:
        "200": {description: The competency was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/competencies/competency/batch-move:
    post:
      tags: [performance]
      operationId: MoveCompetenciesToGroup
      summary: Moves competencies into a group.
      description: >-
        The competencies leave the groups they were in. `list_competency_groups` gives the IDs of
        the groups.
      x-evidence: vendor-openapi
      x-input: {key: competencyIds}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyMove"}
            example:
              groupId: 44957fb5-0f72-433a-ac6c-102abcdc193f
              competencyIds: [966edbd7-a829-4f58-8d22-a0a8914cc029]
      responses:
        "200": {description: The competencies were moved.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/competencies/competency/{competencyId}/indicator/create:
    post:
      tags: [performance]
      operationId: CreateCompetencyIndicator
      summary: Adds an indicator to a competency.
      description: >-
        An indicator is a behaviour that shows the competency. Its levels are those of the
        competency's scale, whose IDs come from `list_competency_scales`.
      x-evidence: sample
      x-input: {once: [[name, competencyId]], gather: levels}
      parameters:
        - $ref: "#/components/parameters/CompetencyIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/NewCompetencyIndicator"}
            example:
              name: Offers a remedy
              levels:
                - levelId: eab8cdc2-469f-4dfa-b96c-30a677059fad
                  description: Asks a colleague what to offer.
                - levelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5
                  description: Picks a fitting remedy unaided.
      responses:
        "200":
          description: The new indicator's ID.
          content:
            application/json:
              schema:
                $ref: "competency-models.yaml#/components/schemas/CompetencyIndicatorId"
                xml: {name: response}
              example: 897e03c0-fc65-409f-8747-b47519b06db2
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /performance-management/competencies/competency/{competencyId}/indicator/{indicatorId}/change:
    post:
      tags: [performance]
      operationId: ChangeCompetencyIndicator
      summary: Overwrites the name of an indicator and the texts of its levels.
      description: >-
        Each level needs a description here, unlike on creation. What becomes of a level that is
        left out is unconfirmed.
      x-evidence: sample
      x-input: {key: [indicatorId, competencyId], gather: levels}
      parameters:
        - $ref: "#/components/parameters/CompetencyIdPath"
        - $ref: "#/components/parameters/CompetencyIndicatorIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyIndicatorUpdate"}
            example:
              name: Agrees on a remedy
              levels:
                - levelId: eab8cdc2-469f-4dfa-b96c-30a677059fad
                  description: Needs a colleague to reach agreement.
                - levelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5
                  description: Reaches agreement unaided.
      responses:
        "200": {description: The indicator was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/competencies/profile/list:
    post:
      tags: [performance]
      operationId: ListCompetencyProfiles
      summary: Lists competency profiles with the levels they expect.
      description: >-
        A profile says what an appraisal session rates; `update_appraisal_session` gives a session
        its profile. The response is not paged.
      x-evidence: sample
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyProfileFilter"}
            example:
              profileIds: [374e73e1-10d2-4b74-8b31-1990532fa75f]
      responses:
        "200":
          description: The profiles that match.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "competency-models.yaml#/components/schemas/CompetencyProfile"
                  xml: {name: competencyProfile}
              example:
                - profileId: 374e73e1-10d2-4b74-8b31-1990532fa75f
                  name: Shop assistant
                  description: What we expect after the first year.
                  competencies:
                    - competencyId: 966edbd7-a829-4f58-8d22-a0a8914cc029
                      requiredLevelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5
                  indicators:
                    - indicatorId: 897e03c0-fc65-409f-8747-b47519b06db2
                      requiredLevelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    CompetencyIdPath:
      name: competencyId
      in: path
      required: true
      description: The competency.
      schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyId"}
      example: 966edbd7-a829-4f58-8d22-a0a8914cc029
    CompetencyIndicatorIdPath:
      name: indicatorId
      in: path
      required: true
      description: The indicator.
      schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyIndicatorId"}
      example: 897e03c0-fc65-409f-8747-b47519b06db2
