# Managing webhooks: subscribers, the confirmation of their URLs, and their subscriptions.
paths:
  /webhook/register:
    post:
      tags: [webhooks]
      operationId: RegisterSubscriber
      x-command: add
      summary: Registers a named URL to which events can be delivered.
      description: >-
        The name identifies the subscriber in every other webhook operation. Next, confirm the URL
        with `send_confirmation_code` and `confirm`, and choose events with `subscribe`.
        `WebhookDelivery` describes what arrives.
      x-evidence: sample
      x-input: {once: subscriberName}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/NewWebhookSubscriber"}
            example:
              subscriberName: hr-sync
              callbackUrl: https://hr.example.com/hooks/learn
              secret: made-up-signing-secret
      responses:
        "200": {description: The subscriber was registered.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /webhook/subscriber/info:
    get:
      tags: [webhooks]
      operationId: GetSubscriberInfo
      x-command: get
      summary: Reads whether a subscriber is enabled, confirmed and being sent events.
      description: >-
        Worth checking regularly. After a day of failed deliveries the URL becomes unconfirmed and
        the waiting events are dropped.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/WebhookSubscriberNameQuery"
      responses:
        "200":
          description: The subscriber's state.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/WebhookSubscriberInfo"}
              example:
                subscriberStatus: ACTIVE
                confirmationStatus: UNCONFIRMED
                notificationProcessStatus: SUSPENDED
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/settings/change:
    post:
      tags: [webhooks]
      operationId: ChangeSubscriberSettings
      x-command: update
      summary: Changes the URL and the secret of a subscriber.
      description: >-
        The URL must be sent even if it stays the same. It is not known whether leaving out the
        secret keeps or clears it, nor whether a new URL needs confirming; `get_subscriber_info`
        shows the latter.
      x-evidence: sample
      x-input: {key: subscriberName}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookSubscriberUpdate"}
            example:
              subscriberName: hr-sync
              callbackUrl: https://people.example.com/hooks/learn
              secret: another-made-up-secret
      responses:
        "200": {description: The settings were changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/code/send:
    post:
      tags: [webhooks]
      operationId: SendConfirmationCode
      summary: Has a confirmation code sent to a subscriber's URL.
      description: >-
        The code arrives there as a delivery of type `CONFIRMATION`, so the receiver must be
        running. Pass the code to `confirm`.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The request for a code was accepted.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/confirm:
    post:
      tags: [webhooks]
      operationId: Confirm
      summary: Confirms a subscriber's URL with the code that was sent to it.
      description: >-
        Ask for the code with `send_confirmation_code`. A URL has to be confirmed again after a day
        of failed deliveries.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookConfirmation"}
            example:
              subscriberName: hr-sync
              code: 5fb022c1-6c55-4110-b7d2-739458c72565
      responses:
        "200": {description: The URL is confirmed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/enable:
    post:
      tags: [webhooks]
      operationId: EnableSubscriber
      summary: Switches a subscriber on.
      description: Undoes `disable_subscriber`. Confirming the URL is a separate step.
      x-evidence: vendor-openapi
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The subscriber is enabled.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/disable:
    post:
      tags: [webhooks]
      operationId: DisableSubscriber
      summary: Switches a subscriber off without removing it.
      description: >-
        Whether the events that happen meanwhile are delivered after `enable_subscriber` is
        unconfirmed. The vendor's OpenAPI document spells this operation `DisabableSubscriber`.
      x-evidence: vendor-openapi
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The subscriber is disabled.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/remove:
    post:
      tags: [webhooks]
      operationId: RemoveSubscriber
      x-command: delete
      summary: Removes a subscriber.
      description: >-
        To stop deliveries only for a while, use `disable_subscriber`; to stop one type of event,
        use `unsubscribe`.
      x-evidence: sample
      x-destructive: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The subscriber was removed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/subscribe:
    post:
      tags: [webhooks]
      operationId: Subscribe
      summary: Subscribes a subscriber to one type of event.
      description: |-
        Filters narrow the events. The value of each is a string that holds a JSON array of IDs.

        - Course events take `userIds` and `courseIds`.
        - Course-item events take `userIds` and `courseItemIds`.
        - Training participant events take `userIds`.

        One of the vendor's pages says that a subscriber takes only one type of event, though it
        also speaks of a list of subscriptions. To be safe, register a subscriber for each type.
      x-evidence: sample
      x-input: {key: [subscriberName, subscription.subscriptionType], gather: subscription.params}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookSubscribeRequest"}
            example:
              subscriberName: hr-sync
              subscription:
                subscriptionType: COURSE_COMPLETED_SUCCESSFULLY
                params:
                  - {name: courseIds, value: '["d96ef9d1-6259-4d21-8f96-a66fbf78f053"]'}
      responses:
        "200": {description: The subscription was added.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/unsubscribe:
    post:
      tags: [webhooks]
      operationId: Unsubscribe
      summary: Ends a subscriber's subscription to one type of event.
      description: >-
        Its other subscriptions stay. The server returns 404 if there is no such subscription.
      x-evidence: sample
      x-destructive: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/WebhookUnsubscribeRequest"}
            example:
              subscriberName: hr-sync
              subscriptionType: COURSE_COMPLETED_SUCCESSFULLY
      responses:
        "200": {description: The subscription was removed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /webhook/subscription/list:
    get:
      tags: [webhooks]
      operationId: ListSubscriptions
      x-command: list
      summary: Lists the types of event that a subscriber is subscribed to.
      description: Each subscription comes with its filters. The response is not paged.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/WebhookSubscriberNameQuery"
      responses:
        "200":
          description: The subscriber's subscriptions.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "models.yaml#/components/schemas/WebhookSubscription", xml: {name: subscription}}
              example:
                - subscriptionType: COURSE_COMPLETED_SUCCESSFULLY
                  params:
                    - {name: courseIds, value: '["d96ef9d1-6259-4d21-8f96-a66fbf78f053"]'}
                - subscriptionType: USER_REGISTERED
                  params: []
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

components:
  parameters:
    WebhookSubscriberNameQuery:
      name: subscriberName
      in: query
      required: true
      description: The name under which the subscriber was registered.
      schema: {type: string}
      example: hr-sync
