# The models of trainings.
components:
  schemas:
    Training:
      description: An event that an instructor leads, held in one or more sessions.
      type: object
      xml: {name: training}
      properties:
        title: {type: string, description: The training's title.}
        organizer:
          $ref: "../common.yaml#/components/schemas/UserId"
          description: The user who organizes it.
        sessions:
          description: The training's sessions.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/TrainingSessionId", xml: {name: id}}
        type: {type: string, description: The kind of training. The vendor lists no values.}

    TrainingSession:
      description: One run of a training, over one or more days.
      type: object
      xml: {name: trainingSession}
      required: [id]
      properties:
        id:
          $ref: "../common.yaml#/components/schemas/TrainingSessionId"
          description: The session's ID.
        title: {type: string, description: The session's title.}
        startTime:
          type: string
          format: date-time
          description: When the session starts. The local offset that the server sends is not kept.
        duration: {type: integer, format: int64, description: "How long it lasts, in seconds."}
        instructor:
          type: string
          description: Who leads it. Whether this is a name or a user's ID is unconfirmed.
        dayIds:
          description: The session's days.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/TrainingDayId", xml: {name: id}}

    TrainingDay:
      description: One meeting of a training session.
      type: object
      xml: {name: day}
      required: [dayId]
      properties:
        dayId: {$ref: "../common.yaml#/components/schemas/TrainingDayId", description: The day's ID.}
        sessionId:
          $ref: "../common.yaml#/components/schemas/TrainingSessionId"
          description: The session that it belongs to.
        trainingId:
          $ref: "../common.yaml#/components/schemas/TrainingId"
          description: The training that it belongs to.
        startTime:
          type: string
          format: date-time
          description: When the meeting starts. The local offset that the server sends is not kept.
        duration:
          type: integer
          format: int64
          description: "How long it lasts, in seconds. The vendor's help does not list it."
        location: {type: string, description: Where it is held.}
        url: {type: string, description: The link to the online meeting.}

    TrainingParticipantsPage:
      description: One page of the participants of a training session.
      type: object
      xml: {name: response}
      properties:
        # The help page wraps the IDs in `participants`, and the vendor's OpenAPI document does not.
        participants:
          description: The participants on this page.
          type: array
          xml: {wrapped: true}
          x-wrapper-optional: true
          items:
            $ref: "../common.yaml#/components/schemas/UserId"
            xml: {name: id}
            x-xml-aliases: [response]
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.

    TrainingDayUpdate:
      description: A change to a training day.
      type: object
      xml: {name: request}
      properties:
        url: {type: string, description: The new link to the online meeting.}

    TrainingAttendanceUpdate:
      description: Who attended a training day.
      type: object
      xml: {name: request}
      properties:
        participantsAttendance:
          description: A record for each participant.
          type: array
          items:
            $ref: "#/components/schemas/TrainingParticipantAttendance"
            xml: {name: trainingParticipantAttendance}

    TrainingParticipantAttendance:
      description: Whether one participant attended a training day.
      type: object
      xml: {name: trainingParticipantAttendance}
      required: [participantId, isAttended]
      properties:
        participantId:
          $ref: "../common.yaml#/components/schemas/UserId"
          description: The participant.
        isAttended: {type: boolean, description: Whether they came.}
        duration: {type: integer, format: int64, description: "How long they stayed, in seconds."}
