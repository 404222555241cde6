# Gamification: the points that users collect.
paths:
  /gamification/points:
    get:
      tags: [gamification]
      operationId: GetGamificationPoints
      x-command: list
      summary: Reads how many points users have.
      description: >-
        The response is not paged, so filter it on a large account. It holds totals, not the awards
        that make them up.
      x-evidence: sample
      parameters:
        - name: userIds[]
          in: query
          description: Only these users.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/UserId"}}
      responses:
        "200":
          description: Each user's total.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "models.yaml#/components/schemas/UserPoints", xml: {name: userPointsInfo}}
              examples:
                typical: {externalValue: examples/get-gamification-points.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /gamification/points/award:
    post:
      tags: [gamification]
      operationId: AwardGamificationPoints
      x-command: award
      summary: Gives points to a user.
      description: The amount is added to the user's total, so a repeated call adds it again.
      x-evidence: sample
      x-input: {once: [[userId, amount, reason]]}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/PointsAward"}
            examples:
              typical: {externalValue: examples/award-gamification-points.request.xml}
      responses:
        "200": {description: The points are added.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /gamification/points/withdraw:
    post:
      tags: [gamification]
      operationId: WithdrawGamificationPoints
      x-command: withdraw
      summary: Takes points from a user.
      description: >-
        The amount is taken off the user's total, so a repeated call takes it again. What happens
        when the user has too few points is unconfirmed.
      x-evidence: sample
      x-input: {once: [[userId, amount, reason]]}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/PointsWithdrawal"}
            examples:
              typical:
                externalValue: examples/withdraw-gamification-points.request.xml
      responses:
        "200": {description: The points are taken off.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
