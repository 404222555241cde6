# Trainings that an instructor leads: their sessions, days, participants and attendance.
paths:
  /training/{trainingId}:
    get:
      tags: [trainings]
      operationId: GetTrainingById
      summary: Reads one training.
      description: >-
        A training has sessions, and a session has days. The record names its sessions by ID only;
        `ListSessionsByTrainingId` reads them all at once.
      x-evidence: integration
      parameters:
        - $ref: "#/components/parameters/TrainingIdPath"
      responses:
        "200":
          description: The training.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [training]
                properties:
                  training: {$ref: "#/components/schemas/Training", description: The training.}
              examples:
                typical: {externalValue: examples/trainings/get-training-by-id.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /training/{trainingId}/sessions:
    get:
      tags: [trainings]
      operationId: ListSessionsByTrainingId
      summary: Reads all sessions of a training.
      description: The answer is not paged. Each session names its days by ID; `GetDay` reads one.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/TrainingIdPath"
      responses:
        "200":
          description: The training's sessions.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "#/components/schemas/TrainingSession", xml: {name: trainingSession}}
              examples:
                typical:
                  externalValue: examples/trainings/list-sessions-by-training-id.response.xml
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /training/session/{trainingSessionId}:
    get:
      tags: [trainings]
      operationId: GetTrainingSession
      summary: Reads one session of a training.
      description: >-
        The record names its days by ID; `GetDay` reads one. For the people who take part, use
        `ListSessionParticipants`.
      x-evidence: sample
      parameters:
        - name: trainingSessionId
          in: path
          required: true
          description: The session.
          schema: {$ref: "common.yaml#/components/schemas/TrainingSessionId"}
          example: d196207e-82c7-4b04-bf2a-aaf1f7954330
      responses:
        "200":
          description: The session.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [trainingSession]
                properties:
                  trainingSession:
                    $ref: "#/components/schemas/TrainingSession"
                    description: The session.
              examples:
                typical: {externalValue: examples/trainings/get-training-session.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /training/session/participants/{sessionId}:
    get:
      tags: [trainings]
      operationId: ListSessionParticipants
      summary: Lists the IDs of the users who take part in a session, a page at a time.
      description: >-
        Paging comes from the vendor's OpenAPI document. Its help mentions none, so the first page
        may hold everyone, whatever its size is set to.
      x-evidence: sample
      x-pagination: {items: participants, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - name: sessionId
          in: path
          required: true
          description: The session.
          schema: {$ref: "common.yaml#/components/schemas/TrainingSessionId"}
          example: d196207e-82c7-4b04-bf2a-aaf1f7954330
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
      responses:
        "200":
          description: One page of participants.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/TrainingParticipantsPage"}
              examples:
                typical: {externalValue: examples/trainings/list-session-participants.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /training/day/{dayId}:
    get:
      tags: [trainings]
      operationId: GetDay
      summary: Reads one day of a training session.
      description: >-
        A day is one meeting, with its time and its place or link. Webhook events call it a
        meeting.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/TrainingDayIdPath"
      responses:
        "200":
          description: The day.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [day]
                properties:
                  day:
                    $ref: "#/components/schemas/TrainingDay"
                    description: The day.
                    x-xml-aliases: [Day]
              examples:
                typical: {externalValue: examples/trainings/get-day.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}
    post:
      tags: [trainings]
      operationId: UpdateDay
      summary: Sets the link to the online meeting of a training day.
      description: It replaces the present link. The time and the place cannot be changed this way.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "#/components/parameters/TrainingDayIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TrainingDayUpdate"}
            example: {url: "https://meet.example.com/first-aid-2"}
      responses:
        "200": {description: The day is changed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /training/day/{dayId}/participants/attendance/update:
    post:
      tags: [trainings]
      operationId: UpdateDayParticipantsAttendance
      summary: Records who attended a training day.
      description: >-
        `ListSessionParticipants` gives the participants' IDs. Whether those left out of the
        request keep their attendance is unconfirmed.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "#/components/parameters/TrainingDayIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TrainingAttendanceUpdate"}
            example:
              participantsAttendance:
                - participantId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                  isAttended: true
                  duration: 5100
                - participantId: c061c321-ec76-472b-a11c-b3280511ba06
                  isAttended: false
      responses:
        "200": {description: The attendance is recorded.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

components:
  parameters:
    TrainingIdPath:
      name: trainingId
      in: path
      required: true
      description: The training.
      schema: {$ref: "common.yaml#/components/schemas/TrainingId"}
      example: 294319eb-9065-41cd-b012-e9ad6abd94d6
    TrainingDayIdPath:
      name: dayId
      in: path
      required: true
      description: The day.
      schema: {$ref: "common.yaml#/components/schemas/TrainingDayId"}
      example: fc6c4d43-5e04-470c-ae0b-20cbee79a6f5

  schemas:
    Training:
      description: An event that an instructor leads, held in one or more sessions.
      type: object
      xml: {name: training}
      properties:
        title: {type: string, description: The training's title.}
        organizer:
          $ref: "common.yaml#/components/schemas/UserId"
          description: The user who organizes it.
        sessions:
          description: The training's sessions.
          type: array
          xml: {wrapped: true}
          items: {$ref: "common.yaml#/components/schemas/TrainingSessionId", xml: {name: id}}
        type: {type: string, description: The kind of training. The vendor lists no values.}

    TrainingSession:
      description: One run of a training, over one or more days.
      type: object
      xml: {name: trainingSession}
      required: [id]
      properties:
        id:
          $ref: "common.yaml#/components/schemas/TrainingSessionId"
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
          items: {$ref: "common.yaml#/components/schemas/TrainingDayId", xml: {name: id}}

    TrainingDay:
      description: One meeting of a training session.
      type: object
      xml: {name: day}
      required: [dayId]
      properties:
        dayId: {$ref: "common.yaml#/components/schemas/TrainingDayId", description: The day's ID.}
        sessionId:
          $ref: "common.yaml#/components/schemas/TrainingSessionId"
          description: The session that it belongs to.
        trainingId:
          $ref: "common.yaml#/components/schemas/TrainingId"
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
        participants:
          description: The participants on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "common.yaml#/components/schemas/UserId", xml: {name: id}}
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
          $ref: "common.yaml#/components/schemas/UserId"
          description: The participant.
        isAttended: {type: boolean, description: Whether they came.}
        duration: {type: integer, format: int64, description: "How long they stayed, in seconds."}
