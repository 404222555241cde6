# The models of gamification.
components:
  schemas:
    UserPoints:
      description: The points that one user has.
      type: object
      xml: {name: userPointsInfo}
      required: [userId, points]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The user.}
        points: {type: number, description: The user's total.}

    PointsAward:
      description: Points to give to a user.
      type: object
      xml: {name: awardGamificationPoints}
      required: [userId, amount, reason]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The user.}
        amount: {type: number, description: How many points to add.}
        reason: {type: string, description: What the points are for.}

    PointsWithdrawal:
      description: Points to take from a user.
      type: object
      xml: {name: withdrawGamificationPoints}
      required: [userId, amount, reason]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The user.}
        amount: {type: number, description: "How many points to take, as a positive number."}
        reason: {type: string, description: Why they are taken.}
