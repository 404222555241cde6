# Trainings that an instructor leads: their sessions, days, participants and attendance.
paths:
  /training/{trainingId}:
    get:
      tags: [trainings]
      operationId: GetTrainingById
      x-command: get
      summary: Reads one training.
      description: >-
        A training has sessions, and a session has days. The record names its sessions by ID only;
        `list_sessions_by_training_id` reads them all at once.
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
                  training: {$ref: "models.yaml#/components/schemas/Training", description: The training.}
              examples:
                typical: {externalValue: examples/get-training-by-id.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /training/{trainingId}/sessions:
    get:
      tags: [trainings]
      operationId: ListSessionsByTrainingId
      x-command: sessions
      summary: Reads all sessions of a training.
      description: >-
        The response is not paged. Each session names its days by ID; `get_day` reads one.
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
                items: {$ref: "models.yaml#/components/schemas/TrainingSession", xml: {name: trainingSession}}
              examples:
                typical:
                  externalValue: examples/list-sessions-by-training-id.response.xml
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /training/session/{trainingSessionId}:
    get:
      tags: [trainings]
      operationId: GetTrainingSession
      summary: Reads one session of a training.
      description: >-
        The record names its days by ID; `get_day` reads one. For the people who take part, use
        `list_session_participants`.
      x-evidence: sample
      parameters:
        - name: trainingSessionId
          in: path
          required: true
          description: The session.
          schema: {$ref: "../common.yaml#/components/schemas/TrainingSessionId"}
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
                    $ref: "models.yaml#/components/schemas/TrainingSession"
                    description: The session.
              examples:
                typical: {externalValue: examples/get-training-session.response.xml}
                autumn:
                  externalValue: examples/sessions/autumn.xml
                  x-when: {trainingSessionId: 42bc3c59-13b0-4213-8c64-e02011958009}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /training/session/participants/{sessionId}:
    get:
      tags: [trainings]
      operationId: ListSessionParticipants
      x-command: participants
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
          schema: {$ref: "../common.yaml#/components/schemas/TrainingSessionId"}
          example: d196207e-82c7-4b04-bf2a-aaf1f7954330
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
      responses:
        "200":
          description: One page of participants.
          content:
            application/xml:
              schema: {$ref: "models.yaml#/components/schemas/TrainingParticipantsPage"}
              examples:
                typical: {externalValue: examples/list-session-participants.response.xml}
                bareList: {externalValue: examples/list-session-participants-bare.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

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
                    $ref: "models.yaml#/components/schemas/TrainingDay"
                    description: The day.
                    x-xml-aliases: [Day]
              examples:
                typical: {externalValue: examples/get-day.response.xml}
                springSecondDay:
                  externalValue: examples/sessions/spring-second-day.xml
                  x-when: {dayId: df8bd8f1-afb4-400c-9953-3168176061b2}
                autumnDay:
                  externalValue: examples/sessions/autumn-day.xml
                  x-when: {dayId: ce64ea46-5369-49dd-9960-2379616b64ec}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}
    post:
      tags: [trainings]
      operationId: UpdateDay
      summary: Sets the link to the online meeting of a training day.
      description: It replaces the present link. The time and the place cannot be changed this way.
      x-evidence: vendor-openapi
      x-input: {key: dayId}
      parameters:
        - $ref: "#/components/parameters/TrainingDayIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/TrainingDayUpdate"}
            example: {url: "https://meet.example.com/first-aid-2"}
      responses:
        "200": {description: The day is changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /training/day/{dayId}/participants/attendance/update:
    post:
      tags: [trainings]
      operationId: UpdateDayParticipantsAttendance
      summary: Records who attended a training day.
      description: >-
        `list_session_participants` gives the participants' IDs. Whether those left out of the
        request keep their attendance is unconfirmed.
      x-evidence: vendor-openapi
      x-input:
        key: [participantsAttendance.participantId, dayId]
        gather: participantsAttendance
      parameters:
        - $ref: "#/components/parameters/TrainingDayIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/TrainingAttendanceUpdate"}
            example:
              participantsAttendance:
                - participantId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                  isAttended: true
                  duration: 5100
                - participantId: c061c321-ec76-472b-a11c-b3280511ba06
                  isAttended: false
      responses:
        "200": {description: The attendance is recorded.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

components:
  parameters:
    TrainingIdPath:
      name: trainingId
      in: path
      required: true
      description: The training.
      schema: {$ref: "../common.yaml#/components/schemas/TrainingId"}
      example: 294319eb-9065-41cd-b012-e9ad6abd94d6
    TrainingDayIdPath:
      name: dayId
      in: path
      required: true
      description: The day.
      schema: {$ref: "../common.yaml#/components/schemas/TrainingDayId"}
      example: fc6c4d43-5e04-470c-ae0b-20cbee79a6f5
