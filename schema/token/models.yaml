# The models of the token call.
components:
  schemas:
    TokenRequest:
      description: The credentials to exchange for an access token.
      type: object
      required: [client_id, client_secret, grant_type]
      properties:
        client_id: {type: string, description: The ID of the API client.}
        client_secret: {type: string, format: password, description: The secret of the API client.}
        grant_type:
          $ref: "#/components/schemas/TokenGrantType"
          description: The kind of exchange.

    TokenGrantType:
      description: A way to obtain an access token.
      type: string
      enum: [client_credentials]
      x-enum-descriptions: [With a client ID and secret.]

    TokenResponse:
      description: An access token and its lifetime.
      type: object
      xml: {name: response}
      required: [access_token, expires_in, token_type]
      properties:
        access_token:
          description: The token to send in the `Authorization` header.
          type: string
          format: password
        expires_in: {type: integer, format: int64, description: "How long it lasts, in seconds."}
        token_type: {$ref: "#/components/schemas/TokenType", description: How it is to be sent.}

    TokenType:
      description: How an access token is to be sent.
      type: string
      enum: [bearer]
      x-enum-descriptions: [In the `Authorization` header after the word `Bearer`.]
