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
                    - userId: 70f4ad68-572b-4894-9252-2ba6be9aab95
                      departmentId: d8f0e426-80e8-4f7f-8be1-7d79f140a6ca
              learnersEnrolledInCourse:
                value:
                  type: LEARNERS_ENROLLED_IN_COURSE
                  payloads:
                    - courseId: 19a545f9-20e8-4828-a498-381cf4a467a4
                      learnerIds:
                        - 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                        - 70f4ad68-572b-4894-9252-2ba6be9aab95
              courseCompletedSuccessfully:
                value:
                  type: COURSE_COMPLETED_SUCCESSFULLY
                  payloads:
                    - courseId: 19a545f9-20e8-4828-a498-381cf4a467a4
                      learnerId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                      enrollmentIds: [f3346eb9-702f-4632-8b3b-ec93d8d3bb26]
                      completionDate: 1744204961123456789
              courseItemCompletedSuccessfully:
                value:
                  type: COURSE_ITEM_COMPLETED_SUCCESSFULLY
                  payloads:
                    - courseItemId: 4b273eaa-6938-485d-b63c-c3fc95fe1ea3
                      learnerId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                      enrollmentIds: [f3346eb9-702f-4632-8b3b-ec93d8d3bb26]
                      completionDate: 1744201380987654321
              courseStatusChanged:
                value:
                  type: COURSE_STATUS_CHANGED
                  payloads:
                    - courseId: 19a545f9-20e8-4828-a498-381cf4a467a4
                      learnerId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                      enrollmentId: f3346eb9-702f-4632-8b3b-ec93d8d3bb26
              courseItemStatusChanged:
                value:
                  type: COURSE_ITEM_STATUS_CHANGED
                  payloads:
                    - courseItemId: 4b273eaa-6938-485d-b63c-c3fc95fe1ea3
                      learnerId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                      enrollmentId: f3346eb9-702f-4632-8b3b-ec93d8d3bb26
              trainingMeetingAdded:
                value:
                  type: TRAINING_MEETING_ADDED
                  payloads:
                    - meetingId: cd6610ef-4dd1-4eb8-a584-8df6bbcf1c74
                      sessionId: 7821d873-ffe2-4ccd-b196-2f2946722697
                      sourceIds: [c6ea7459-0663-4b49-a174-533230413103]
              trainingMeetingRemoved:
                value:
                  type: TRAINING_MEETING_REMOVED
                  payloads:
                    - meetingId: cd6610ef-4dd1-4eb8-a584-8df6bbcf1c74
                      sessionId: 7821d873-ffe2-4ccd-b196-2f2946722697
                      sourceIds: [c6ea7459-0663-4b49-a174-533230413103]
                      removedWithSession: true
              trainingMeetingUpdated:
                value:
                  type: TRAINING_MEETING_UPDATED
                  payloads:
                    - meetingId: cd6610ef-4dd1-4eb8-a584-8df6bbcf1c74
                      sessionId: 7821d873-ffe2-4ccd-b196-2f2946722697
                      updatedAttributes: [time_range, location, url]
              trainingSessionParticipantsAdded:
                value:
                  type: TRAINING_SESSION_PARTICIPANTS_ADDED
                  payloads:
                    - sessionId: 7821d873-ffe2-4ccd-b196-2f2946722697
                      participantIds:
                        - 5e1a7a11-dc93-466f-a6f4-d6fab890cb52
                        - 70f4ad68-572b-4894-9252-2ba6be9aab95
              trainingSessionParticipantRemoved:
                value:
                  type: TRAINING_SESSION_PARTICIPANT_REMOVED
                  payloads:
                    - sessionId: 7821d873-ffe2-4ccd-b196-2f2946722697
                      participantId: 70f4ad68-572b-4894-9252-2ba6be9aab95
              confirmation:
                value:
                  type: CONFIRMATION
                  payloads:
                    - code: 5fb022c1-6c55-4110-b7d2-739458c72565
      responses:
        "200":
          description: "The batch was received. No other status counts as delivered, not even 204."
