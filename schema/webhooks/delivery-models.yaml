# The models of deliveries and of the events in them.
components:
  schemas:
    WebhookDelivery:
      description: |-
        The JSON body that the server posts to a subscriber's URL: a batch of consecutive events
        of one type.

        Respond with 200; no other status counts as delivered. The server retries a failed delivery
        for a day. After that the URL becomes unconfirmed and the waiting events are dropped. A
        retry can repeat a batch that was already handled, and events carry no ID of their own.

        A body that parses may have come from anyone. If the subscriber has a secret, the request
        carries the header `X-Hub-Signature`, which is the SHA-256 of the body followed by the
        secret. Check it with `signature::verify`, from the feature `signature`. That check has not
        been confirmed on a real delivery.
      oneOf:
        - $ref: "#/components/schemas/UserRegisteredDelivery"
        - $ref: "#/components/schemas/LearnersEnrolledInCourseDelivery"
        - $ref: "#/components/schemas/CourseCompletedSuccessfullyDelivery"
        - $ref: "#/components/schemas/CourseItemCompletedSuccessfullyDelivery"
        - $ref: "#/components/schemas/CourseStatusChangedDelivery"
        - $ref: "#/components/schemas/CourseItemStatusChangedDelivery"
        - $ref: "#/components/schemas/TrainingMeetingAddedDelivery"
        - $ref: "#/components/schemas/TrainingMeetingRemovedDelivery"
        - $ref: "#/components/schemas/TrainingMeetingUpdatedDelivery"
        - $ref: "#/components/schemas/TrainingSessionParticipantsAddedDelivery"
        - $ref: "#/components/schemas/TrainingSessionParticipantRemovedDelivery"
        - $ref: "#/components/schemas/ConfirmationDelivery"
      discriminator:
        propertyName: type
        mapping:
          USER_REGISTERED: "#/components/schemas/UserRegisteredDelivery"
          LEARNERS_ENROLLED_IN_COURSE: "#/components/schemas/LearnersEnrolledInCourseDelivery"
          COURSE_COMPLETED_SUCCESSFULLY: "#/components/schemas/CourseCompletedSuccessfullyDelivery"
          COURSE_ITEM_COMPLETED_SUCCESSFULLY:
            "#/components/schemas/CourseItemCompletedSuccessfullyDelivery"
          COURSE_STATUS_CHANGED: "#/components/schemas/CourseStatusChangedDelivery"
          COURSE_ITEM_STATUS_CHANGED: "#/components/schemas/CourseItemStatusChangedDelivery"
          TRAINING_MEETING_ADDED: "#/components/schemas/TrainingMeetingAddedDelivery"
          TRAINING_MEETING_REMOVED: "#/components/schemas/TrainingMeetingRemovedDelivery"
          TRAINING_MEETING_UPDATED: "#/components/schemas/TrainingMeetingUpdatedDelivery"
          TRAINING_SESSION_PARTICIPANTS_ADDED:
            "#/components/schemas/TrainingSessionParticipantsAddedDelivery"
          TRAINING_SESSION_PARTICIPANT_REMOVED:
            "#/components/schemas/TrainingSessionParticipantRemovedDelivery"
          CONFIRMATION: "#/components/schemas/ConfirmationDelivery"

    UserRegisteredDelivery:
      description: Users were added to the account.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: USER_REGISTERED, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/UserRegisteredEvent"}

    UserRegisteredEvent:
      description: A user was added to the account.
      type: object
      required: [userId]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The new user.}
        departmentId:
          description: The user's department.
          $ref: "../common.yaml#/components/schemas/DepartmentId"
        login: {type: string, description: "The user's login, which may be absent."}
        email: {type: string, description: "The user's email address, which may be absent."}

    LearnersEnrolledInCourseDelivery:
      description: Learners were enrolled in courses.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: LEARNERS_ENROLLED_IN_COURSE, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/LearnersEnrolledInCourseEvent"}

    LearnersEnrolledInCourseEvent:
      description: Learners were enrolled in one course.
      type: object
      required: [courseId]
      properties:
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
        learnerIds:
          description: The learners who were enrolled.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId"}

    CourseCompletedSuccessfullyDelivery:
      description: Learners completed courses successfully.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: COURSE_COMPLETED_SUCCESSFULLY, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/CourseCompletedSuccessfullyEvent"}

    CourseCompletedSuccessfullyEvent:
      description: A learner completed a course successfully.
      type: object
      required: [courseId, learnerId]
      properties:
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
        learnerId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        enrollmentIds:
          description: The learner's enrollments that this concerns.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/EnrollmentId"}
        completionDate:
          description: "When it was completed, in nanoseconds since the Unix epoch."
          type: integer
          format: int64

    CourseItemCompletedSuccessfullyDelivery:
      description: Learners completed items of courses successfully.
      type: object
      required: [type, payloads]
      properties:
        type:
          description: The type of event.
          type: string
          const: COURSE_ITEM_COMPLETED_SUCCESSFULLY
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/CourseItemCompletedSuccessfullyEvent"}

    CourseItemCompletedSuccessfullyEvent:
      description: A learner completed an item of a course successfully.
      type: object
      required: [courseItemId, learnerId]
      properties:
        courseItemId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The item.
        learnerId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        enrollmentIds:
          description: The learner's enrollments that this concerns.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/EnrollmentId"}
        completionDate:
          description: "When it was completed, in nanoseconds since the Unix epoch."
          type: integer
          format: int64

    CourseStatusChangedDelivery:
      description: The statuses of learners in courses changed.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: COURSE_STATUS_CHANGED, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/CourseStatusChangedEvent"}

    CourseStatusChangedEvent:
      description: A learner's status in a course changed. The event does not say to what.
      type: object
      required: [courseId, learnerId, enrollmentId]
      properties:
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
        learnerId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        enrollmentId:
          description: The enrollment in which the status changed.
          $ref: "../common.yaml#/components/schemas/EnrollmentId"

    CourseItemStatusChangedDelivery:
      description: The statuses of learners in items of courses changed.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: COURSE_ITEM_STATUS_CHANGED, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/CourseItemStatusChangedEvent"}

    CourseItemStatusChangedEvent:
      description: >-
        A learner's status in an item of a course changed. The event does not say to what.
      type: object
      required: [courseItemId, learnerId, enrollmentId]
      properties:
        courseItemId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The item.
        learnerId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        enrollmentId:
          description: The enrollment in which the status changed.
          $ref: "../common.yaml#/components/schemas/EnrollmentId"

    TrainingMeetingAddedDelivery:
      description: Meetings were added to training sessions.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: TRAINING_MEETING_ADDED, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/TrainingMeetingAddedEvent"}

    TrainingMeetingAddedEvent:
      description: A meeting was added to a training session.
      type: object
      required: [meetingId, sessionId]
      properties:
        meetingId:
          description: The new meeting.
          $ref: "../common.yaml#/components/schemas/TrainingDayId"
        sessionId:
          description: The session it belongs to.
          $ref: "../common.yaml#/components/schemas/TrainingSessionId"
        sourceIds:
          description: The meeting's sources. What they stand for is unconfirmed.
          type: array
          items: {$ref: "#/components/schemas/TrainingMeetingSourceId"}

    TrainingMeetingRemovedDelivery:
      description: Meetings were removed from training sessions.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: TRAINING_MEETING_REMOVED, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/TrainingMeetingRemovedEvent"}

    TrainingMeetingRemovedEvent:
      description: A meeting was removed from a training session.
      type: object
      required: [meetingId, sessionId]
      properties:
        meetingId:
          description: The meeting that was removed.
          $ref: "../common.yaml#/components/schemas/TrainingDayId"
        sessionId:
          description: The session it belonged to.
          $ref: "../common.yaml#/components/schemas/TrainingSessionId"
        sourceIds:
          description: The meeting's sources. What they stand for is unconfirmed.
          type: array
          items: {$ref: "#/components/schemas/TrainingMeetingSourceId"}
        removedWithSession: {type: boolean, description: Whether the whole session was removed.}

    TrainingMeetingUpdatedDelivery:
      description: Meetings of training sessions were changed.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: TRAINING_MEETING_UPDATED, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/TrainingMeetingUpdatedEvent"}

    TrainingMeetingUpdatedEvent:
      description: A meeting of a training session was changed. The new values are not included.
      type: object
      required: [meetingId, sessionId]
      properties:
        meetingId:
          description: The meeting.
          $ref: "../common.yaml#/components/schemas/TrainingDayId"
        sessionId:
          description: The session it belongs to.
          $ref: "../common.yaml#/components/schemas/TrainingSessionId"
        updatedAttributes:
          description: What changed.
          type: array
          items: {$ref: "#/components/schemas/TrainingMeetingAttribute"}

    TrainingSessionParticipantsAddedDelivery:
      description: Participants were added to training sessions.
      type: object
      required: [type, payloads]
      properties:
        type:
          description: The type of event.
          type: string
          const: TRAINING_SESSION_PARTICIPANTS_ADDED
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/TrainingSessionParticipantsAddedEvent"}

    TrainingSessionParticipantsAddedEvent:
      description: Participants were added to one training session.
      type: object
      required: [sessionId]
      properties:
        sessionId:
          description: The session.
          $ref: "../common.yaml#/components/schemas/TrainingSessionId"
        participantIds:
          description: The users who were added.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId"}

    TrainingSessionParticipantRemovedDelivery:
      description: Participants were removed from training sessions.
      type: object
      required: [type, payloads]
      properties:
        type:
          description: The type of event.
          type: string
          const: TRAINING_SESSION_PARTICIPANT_REMOVED
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/TrainingSessionParticipantRemovedEvent"}

    TrainingSessionParticipantRemovedEvent:
      description: A participant was removed from a training session.
      type: object
      required: [sessionId, participantId]
      properties:
        sessionId:
          description: The session.
          $ref: "../common.yaml#/components/schemas/TrainingSessionId"
        participantId:
          description: The user who was removed.
          $ref: "../common.yaml#/components/schemas/UserId"

    ConfirmationDelivery:
      description: The code that `send_confirmation_code` asked for.
      type: object
      required: [type, payloads]
      properties:
        type: {type: string, const: CONFIRMATION, description: The type of event.}
        payloads:
          description: The events of the batch.
          type: array
          items: {$ref: "#/components/schemas/ConfirmationEvent"}

    ConfirmationEvent:
      description: >-
        What a subscriber needs to confirm its URL. The vendor does not document it; the shape is
        inferred from what a public integration does.
      type: object
      properties:
        code: {type: string, format: password, description: The code to pass to `confirm`.}

    TrainingMeetingSourceId:
      description: Identifies a source of a training meeting, as webhook events name it.
      type: string
      format: uuid
      x-newtype: true
      examples: [c6ea7459-0663-4b49-a174-533230413103]

    TrainingMeetingAttribute:
      description: A detail of a training meeting that can change.
      type: string
      enum: [time_range, location, url]
      x-enum-descriptions:
        - When the meeting starts or ends.
        - Where it takes place.
        - The link for joining it.
