# Managing webhooks: subscribers, the confirmation of their URLs, and their subscriptions.
paths:
  /webhook/register:
    post:
      tags: [webhooks]
      operationId: RegisterSubscriber
      summary: Registers a named URL to which events can be delivered.
      description: >-
        The name identifies the subscriber in every other webhook operation. Next, confirm the URL
        with `SendConfirmationCode` and `Confirm`, and choose events with `Subscribe`.
        `WebhookDelivery` describes what arrives.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewWebhookSubscriber"}
            example:
              subscriberName: hr-sync
              callbackUrl: https://hr.example.com/hooks/learn
              secret: made-up-signing-secret
      responses:
        "200": {description: The subscriber was registered.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /webhook/subscriber/info:
    get:
      tags: [webhooks]
      operationId: GetSubscriberInfo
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
              schema: {$ref: "#/components/schemas/WebhookSubscriberInfo"}
              example:
                subscriberStatus: ACTIVE
                confirmationStatus: UNCONFIRMED
                notificationProcessStatus: SUSPENDED
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/settings/change:
    post:
      tags: [webhooks]
      operationId: ChangeSubscriberSettings
      summary: Changes the URL and the secret of a subscriber.
      description: >-
        The URL must be sent even if it stays the same. It is not known whether leaving out the
        secret keeps or clears it, nor whether a new URL needs confirming; `GetSubscriberInfo`
        shows the latter.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookSubscriberUpdate"}
            example:
              subscriberName: hr-sync
              callbackUrl: https://people.example.com/hooks/learn
              secret: another-made-up-secret
      responses:
        "200": {description: The settings were changed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/code/send:
    post:
      tags: [webhooks]
      operationId: SendConfirmationCode
      summary: Has a confirmation code sent to a subscriber's URL.
      description: >-
        The code arrives there as a delivery of type `CONFIRMATION`, so the receiver must be
        running. Pass the code to `Confirm`.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The request for a code was accepted.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/confirm:
    post:
      tags: [webhooks]
      operationId: Confirm
      summary: Confirms a subscriber's URL with the code that was sent to it.
      description: >-
        Ask for the code with `SendConfirmationCode`. A URL has to be confirmed again after a day
        of failed deliveries.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookConfirmation"}
            example:
              subscriberName: hr-sync
              code: 5fb022c1-6c55-4110-b7d2-739458c72565
      responses:
        "200": {description: The URL is confirmed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/enable:
    post:
      tags: [webhooks]
      operationId: EnableSubscriber
      summary: Switches a subscriber on.
      description: Undoes `DisableSubscriber`. Confirming the URL is a separate step.
      x-evidence: vendor-openapi
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The subscriber is enabled.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/disable:
    post:
      tags: [webhooks]
      operationId: DisableSubscriber
      summary: Switches a subscriber off without removing it.
      description: >-
        Whether the events that happen meanwhile are delivered after `EnableSubscriber` is
        unconfirmed. The vendor's OpenAPI document spells this operation `DisabableSubscriber`.
      x-evidence: vendor-openapi
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The subscriber is disabled.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/remove:
    post:
      tags: [webhooks]
      operationId: RemoveSubscriber
      summary: Removes a subscriber.
      description: >-
        To stop deliveries only for a while, use `DisableSubscriber`; to stop one type of event,
        use `Unsubscribe`.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookSubscriberSelection"}
            example:
              subscriberName: hr-sync
      responses:
        "200": {description: The subscriber was removed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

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
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookSubscribeRequest"}
            example:
              subscriberName: hr-sync
              subscription:
                subscriptionType: COURSE_COMPLETED_SUCCESSFULLY
                params:
                  - {name: courseIds, value: '["19a545f9-20e8-4828-a498-381cf4a467a4"]'}
      responses:
        "200": {description: The subscription was added.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/unsubscribe:
    post:
      tags: [webhooks]
      operationId: Unsubscribe
      summary: Ends a subscriber's subscription to one type of event.
      description: >-
        Its other subscriptions stay. The server answers 404 if there is no such subscription.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/WebhookUnsubscribeRequest"}
            example:
              subscriberName: hr-sync
              subscriptionType: COURSE_COMPLETED_SUCCESSFULLY
      responses:
        "200": {description: The subscription was removed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /webhook/subscription/list:
    get:
      tags: [webhooks]
      operationId: ListSubscriptions
      summary: Lists the types of event that a subscriber is subscribed to.
      description: Each subscription comes with its filters. The answer is not paged.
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
                items: {$ref: "#/components/schemas/WebhookSubscription", xml: {name: subscription}}
              example:
                - subscriptionType: COURSE_COMPLETED_SUCCESSFULLY
                  params:
                    - {name: courseIds, value: '["19a545f9-20e8-4828-a498-381cf4a467a4"]'}
                - subscriptionType: USER_REGISTERED
                  params: []
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

components:
  parameters:
    WebhookSubscriberNameQuery:
      name: subscriberName
      in: query
      required: true
      description: The name under which the subscriber was registered.
      schema: {type: string}
      example: hr-sync

  schemas:
    WebhookEventType:
      description: A type of event that can be subscribed to.
      type: string
      enum:
        - USER_REGISTERED
        - LEARNERS_ENROLLED_IN_COURSE
        - COURSE_COMPLETED_SUCCESSFULLY
        - COURSE_ITEM_COMPLETED_SUCCESSFULLY
        - COURSE_STATUS_CHANGED
        - COURSE_ITEM_STATUS_CHANGED
        - TRAINING_MEETING_ADDED
        - TRAINING_MEETING_REMOVED
        - TRAINING_MEETING_UPDATED
        - TRAINING_SESSION_PARTICIPANTS_ADDED
        - TRAINING_SESSION_PARTICIPANT_REMOVED
      x-enum-descriptions:
        - A user was added to the account.
        - Learners were enrolled in a course.
        - A learner completed a course successfully.
        - A learner completed an item of a course successfully.
        - A learner's status in a course changed.
        - A learner's status in an item of a course changed.
        - A meeting was added to a training session.
        - A meeting was removed from a training session.
        - The time, place or link of a training meeting changed.
        - Participants were added to a training session.
        - A participant was removed from a training session.
    WebhookFilterName:
      description: What a filter of a subscription selects by.
      type: string
      enum: [userIds, courseIds, courseItemIds]
      x-enum-descriptions:
        - By user, for course, course-item and training participant events.
        - By course, for course events.
        - By course item, for course-item events.
    WebhookSubscriberStatus:
      description: Whether a subscriber is switched on.
      type: string
      enum: [INACTIVE, ACTIVE]
      x-enum-descriptions: [The subscriber is disabled., The subscriber is enabled.]
    WebhookConfirmationStatus:
      description: Whether a subscriber's URL is confirmed.
      type: string
      enum: [UNCONFIRMED, CONFIRMED]
      x-enum-descriptions:
        - The URL has yet to be confirmed, or lost that state after a day of failed deliveries.
        - The URL is confirmed.
    WebhookNotificationProcessStatus:
      description: Whether the server is sending events to a subscriber.
      type: string
      enum: [INACTIVE, ACTIVE, SUSPENDED]
      x-enum-descriptions:
        - Events are not being sent.
        - Events are being sent.
        - Sending has been suspended.

    # Read
    WebhookSubscriberInfo:
      description: The state of a subscriber.
      type: object
      xml: {name: response}
      required: [subscriberStatus, confirmationStatus, notificationProcessStatus]
      properties:
        subscriberStatus:
          description: Whether it is switched on.
          $ref: "#/components/schemas/WebhookSubscriberStatus"
        confirmationStatus:
          description: Whether its URL is confirmed.
          $ref: "#/components/schemas/WebhookConfirmationStatus"
        notificationProcessStatus:
          description: Whether events are being sent to it.
          $ref: "#/components/schemas/WebhookNotificationProcessStatus"
    WebhookSubscription:
      description: A subscriber's subscription to one type of event.
      type: object
      xml: {name: subscription}
      required: [subscriptionType]
      properties:
        subscriptionType:
          description: The type of event.
          $ref: "#/components/schemas/WebhookEventType"
        params:
          description: The filters that narrow the events.
          type: array
          items: {$ref: "#/components/schemas/WebhookFilter", xml: {name: params}}
    WebhookFilter:
      description: A filter that narrows the events of a subscription.
      type: object
      required: [name, value]
      properties:
        name: {type: string, description: "What it selects by, such as `userIds`."}
        value: {type: string, description: "The IDs it lets through, as the text of a JSON array."}

    # Written
    NewWebhookSubscriber:
      description: A subscriber to register.
      type: object
      required: [subscriberName, callbackUrl]
      properties:
        subscriberName:
          description: "A name of your choice, up to 255 characters."
          type: string
          maxLength: 255
        callbackUrl:
          description: "Where to deliver events, up to 255 characters."
          type: string
          maxLength: 255
        secret:
          description: "With a secret, of up to 255 characters, deliveries carry `X-Hub-Signature`."
          type: string
          format: password
          maxLength: 255
    WebhookSubscriberUpdate:
      description: The new settings of a subscriber.
      type: object
      required: [subscriberName, callbackUrl]
      properties:
        subscriberName: {type: string, description: The subscriber to change.}
        callbackUrl:
          description: "Where to deliver events, up to 255 characters."
          type: string
          maxLength: 255
        secret:
          description: "With a secret, of up to 255 characters, deliveries carry `X-Hub-Signature`."
          type: string
          format: password
          maxLength: 255
    WebhookSubscriberSelection:
      description: Names the subscriber that an operation acts on.
      type: object
      required: [subscriberName]
      properties:
        subscriberName: {type: string, description: The name under which it was registered.}
    WebhookConfirmation:
      description: Proof that a subscriber receives what is sent to its URL.
      type: object
      required: [subscriberName, code]
      properties:
        subscriberName: {type: string, description: The subscriber to confirm.}
        code: {type: string, format: password, description: The code that arrived at its URL.}
    WebhookSubscribeRequest:
      description: A subscriber and the subscription to give it.
      type: object
      required: [subscriberName, subscription]
      properties:
        subscriberName: {type: string, description: The subscriber.}
        subscription:
          description: The events it is to receive.
          $ref: "#/components/schemas/NewWebhookSubscription"
    NewWebhookSubscription:
      description: A subscription to add.
      type: object
      required: [subscriptionType]
      properties:
        subscriptionType:
          description: The type of event.
          $ref: "#/components/schemas/WebhookEventType"
        params:
          description: Filters that narrow the events.
          type: array
          items: {$ref: "#/components/schemas/NewWebhookFilter"}
    NewWebhookFilter:
      description: A filter for a new subscription.
      type: object
      required: [name, value]
      properties:
        name: {$ref: "#/components/schemas/WebhookFilterName", description: What to select by.}
        value:
          description: 'The IDs to let through, as the text of a JSON array: `["id1","id2"]`.'
          type: string
    WebhookUnsubscribeRequest:
      description: A subscriber and the subscription to end.
      type: object
      required: [subscriberName, subscriptionType]
      properties:
        subscriberName: {type: string, description: The subscriber.}
        subscriptionType:
          description: The type of event it is no longer to receive.
          $ref: "#/components/schemas/WebhookEventType"
