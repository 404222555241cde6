# Operations on the rating scales of competencies, and on the groups that hold competencies.
paths:
  /performance-management/competencies/scale/list:
    get:
      tags: [performance]
      operationId: ListCompetencyScales
      summary: Lists the rating scales with their levels.
      description: >-
        Indicators and profiles name a level by its ID; this gives the level's name and score. The
        response is not paged.
      x-evidence: sample
      responses:
        "200":
          description: Every scale of the account.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "competency-models.yaml#/components/schemas/CompetencyScale"
                  xml: {name: competencyScale}
              example:
                - scaleId: bce150c1-1457-4557-9ec4-a63d78b3dcb4
                  name: Mastery
                  levels:
                    - {levelId: eab8cdc2-469f-4dfa-b96c-30a677059fad, name: Learning, score: 1}
                    - {levelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5, name: Independent, score: 2.5}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /performance-management/competencies/scale/create:
    post:
      tags: [performance]
      operationId: CreateCompetencyScale
      summary: Creates a rating scale.
      description: >-
        A scale has 2 to 100 levels, with scores from -10000 to 10000. The response holds only the
        scale's ID; read the IDs of its levels with `list_competency_scales`.
      x-evidence: sample
      x-input: {once: name, gather: levels}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/NewCompetencyScale"}
            example:
              name: Mastery
              levels:
                - {name: Learning, score: 1}
                - {name: Independent, score: 2.5}
      responses:
        "200":
          description: The new scale's ID.
          content:
            application/json:
              schema:
                $ref: "competency-models.yaml#/components/schemas/CompetencyScaleId"
                xml: {name: response}
              example: bce150c1-1457-4557-9ec4-a63d78b3dcb4
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /performance-management/competencies/scale/{scaleId}/change:
    post:
      tags: [performance]
      operationId: ChangeCompetencyScale
      summary: Changes the name and the levels of a rating scale.
      description: >-
        Send every level, each with its ID. What becomes of a level that is left out is
        unconfirmed.
      x-evidence: sample
      x-input: {key: scaleId, gather: levels}
      parameters:
        - $ref: "#/components/parameters/CompetencyScaleIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyScaleUpdate"}
            example:
              name: Mastery of the job
              levels:
                - {levelId: eab8cdc2-469f-4dfa-b96c-30a677059fad, name: Needs help, score: 1}
                - {levelId: 75cb5198-3fa8-4242-89f5-b9c296ad60b5, name: Works alone, score: 3}
      responses:
        "200": {description: The scale was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/competencies/group/list:
    get:
      tags: [performance]
      operationId: ListCompetencyGroups
      summary: Lists the groups that competencies are filed in.
      description: >-
        The groups form a tree, given as a flat list. The root is the group with no `parentId`.
        The response is not paged.
      x-evidence: vendor-openapi
      responses:
        "200":
          description: Every group, the root included.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "competency-models.yaml#/components/schemas/CompetencyGroup"
                  xml: {name: competencyGroup}
              example:
                - groupId: 36f9934a-7bb6-4d27-b3a0-928ac18ee07e
                  name: All competencies
                  competencyIds: []
                - groupId: 44957fb5-0f72-433a-ac6c-102abcdc193f
                  name: Customer care
                  parentId: 36f9934a-7bb6-4d27-b3a0-928ac18ee07e
                  competencyIds: [966edbd7-a829-4f58-8d22-a0a8914cc029]
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /performance-management/competencies/group/create:
    post:
      tags: [performance]
      operationId: CreateCompetencyGroup
      summary: Creates a group of competencies.
      description: >-
        Every new group needs a parent. For a top-level group, take the root's ID from
        `list_competency_groups`.
      x-evidence: vendor-openapi
      x-input: {once: [[name, parentId]]}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/NewCompetencyGroup"}
            example:
              name: Customer care
              parentId: 36f9934a-7bb6-4d27-b3a0-928ac18ee07e
      responses:
        "200":
          description: The new group's ID.
          content:
            application/json:
              schema:
                $ref: "competency-models.yaml#/components/schemas/CompetencyGroupId"
                xml: {name: response}
              example: 44957fb5-0f72-433a-ac6c-102abcdc193f
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /performance-management/competencies/group/{groupId}/rename:
    post:
      tags: [performance]
      operationId: ChangeCompetencyGroupName
      summary: Renames a group of competencies.
      description: >-
        Only the name changes. To give the group another parent, use `move_competency_groups`.
      x-evidence: vendor-openapi
      x-input: {key: groupId}
      parameters:
        - $ref: "#/components/parameters/CompetencyGroupIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyGroupRename"}
            example:
              name: Customer service
      responses:
        "200": {description: The group was renamed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /performance-management/competencies/group/batch-move:
    post:
      tags: [performance]
      operationId: MoveCompetencyGroups
      summary: Moves groups of competencies under another parent.
      description: To move them to the top level, take the root's ID from `list_competency_groups`.
      x-evidence: vendor-openapi
      x-input: {key: groupIds}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyGroupMove"}
            example:
              parentGroupId: 36f9934a-7bb6-4d27-b3a0-928ac18ee07e
              groupIds: [44957fb5-0f72-433a-ac6c-102abcdc193f]
      responses:
        "200": {description: The groups were moved.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

components:
  parameters:
    CompetencyScaleIdPath:
      name: scaleId
      in: path
      required: true
      description: The scale.
      schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyScaleId"}
      example: bce150c1-1457-4557-9ec4-a63d78b3dcb4
    CompetencyGroupIdPath:
      name: groupId
      in: path
      required: true
      description: The group of competencies.
      schema: {$ref: "competency-models.yaml#/components/schemas/CompetencyGroupId"}
      example: 44957fb5-0f72-433a-ac6c-102abcdc193f
