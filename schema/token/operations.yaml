# The exchange of client credentials for an access token.
paths:
  /api/v3/token:
    post:
      operationId: AccessRequest
      x-command: get
      tags: [token]
      summary: Exchanges a client ID and secret for an access token.
      description: >-
        A token lasts 1800 seconds. There is no refresh token: ask again for a new one. A client
        built with client credentials does this by itself, so call it only to use a token
        elsewhere. The path starts at the root of the host, even where the other calls are under
        `/api/v2`.
      x-evidence: sample
      x-idempotent: true
      security: []
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: {$ref: "models.yaml#/components/schemas/TokenRequest"}
            example:
              client_id: 1be6ac2b-83cd-438d-b828-2bfa426b8243
              client_secret: made-up-client-secret
              grant_type: client_credentials
      responses:
        "200":
          description: The token and its lifetime.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/TokenResponse"}
              example: {access_token: made-up-access-token, expires_in: 1800, token_type: bearer}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
