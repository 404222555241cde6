# The models of subscribers and subscriptions.
components:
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
