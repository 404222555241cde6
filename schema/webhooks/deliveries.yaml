# What the server posts to a subscriber's URL: one kind of delivery for each type of event.
webhooks:
  delivery:
    post:
      tags: [webhooks]
      operationId: ReceiveWebhookDelivery
      summary: Carries a batch of events to a subscriber's URL.
      description: >-
        The server makes this request and the subscriber responds to it. The vendor shows templates
        of the bodies, not captured ones.
      x-evidence: sample
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "delivery-models.yaml#/components/schemas/WebhookDelivery"}
            examples:
              userRegistered:
                value:
                  type: USER_REGISTERED
                  payloads:
                    - userId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                      departmentId: d8f0e426-80e8-4f7f-8be1-7d79f140a6ca
                      login: noor.haddad
                      email: noor.haddad@example.com
                    - userId: c061c321-ec76-472b-a11c-b3280511ba06
                      departmentId: d8f0e426-80e8-4f7f-8be1-7d79f140a6ca
              learnersEnrolledInCourse:
                value:
                  type: LEARNERS_ENROLLED_IN_COURSE
                  payloads:
                    - courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                      learnerIds:
                        - 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                        - c061c321-ec76-472b-a11c-b3280511ba06
              courseCompletedSuccessfully:
                value:
                  type: COURSE_COMPLETED_SUCCESSFULLY
                  payloads:
                    - courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                      learnerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                      enrollmentIds: [4f253d81-9eb4-469c-a2f2-03583e16e1b0]
                      completionDate: 1744204961123456789
              courseItemCompletedSuccessfully:
                value:
                  type: COURSE_ITEM_COMPLETED_SUCCESSFULLY
                  payloads:
                    - courseItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                      learnerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                      enrollmentIds: [4f253d81-9eb4-469c-a2f2-03583e16e1b0]
                      completionDate: 1744201380987654321
              courseStatusChanged:
                value:
                  type: COURSE_STATUS_CHANGED
                  payloads:
                    - courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                      learnerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                      enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
              courseItemStatusChanged:
                value:
                  type: COURSE_ITEM_STATUS_CHANGED
                  payloads:
                    - courseItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                      learnerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                      enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
              trainingMeetingAdded:
                value:
                  type: TRAINING_MEETING_ADDED
                  payloads:
                    - meetingId: fc6c4d43-5e04-470c-ae0b-20cbee79a6f5
                      sessionId: d196207e-82c7-4b04-bf2a-aaf1f7954330
                      sourceIds: [c6ea7459-0663-4b49-a174-533230413103]
              trainingMeetingRemoved:
                value:
                  type: TRAINING_MEETING_REMOVED
                  payloads:
                    - meetingId: fc6c4d43-5e04-470c-ae0b-20cbee79a6f5
                      sessionId: d196207e-82c7-4b04-bf2a-aaf1f7954330
                      sourceIds: [c6ea7459-0663-4b49-a174-533230413103]
                      removedWithSession: true
              trainingMeetingUpdated:
                value:
                  type: TRAINING_MEETING_UPDATED
                  payloads:
                    - meetingId: fc6c4d43-5e04-470c-ae0b-20cbee79a6f5
                      sessionId: d196207e-82c7-4b04-bf2a-aaf1f7954330
                      updatedAttributes: [time_range, location, url]
              trainingSessionParticipantsAdded:
                value:
                  type: TRAINING_SESSION_PARTICIPANTS_ADDED
                  payloads:
                    - sessionId: d196207e-82c7-4b04-bf2a-aaf1f7954330
                      participantIds:
                        - 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                        - c061c321-ec76-472b-a11c-b3280511ba06
              trainingSessionParticipantRemoved:
                value:
                  type: TRAINING_SESSION_PARTICIPANT_REMOVED
                  payloads:
                    - sessionId: d196207e-82c7-4b04-bf2a-aaf1f7954330
                      participantId: c061c321-ec76-472b-a11c-b3280511ba06
              confirmation:
                value:
                  type: CONFIRMATION
                  payloads:
                    - code: 5fb022c1-6c55-4110-b7d2-739458c72565
      responses:
        "200":
          description: "The batch was received. No other status counts as delivered, not even 204."
