# Enrollments: which learner is assigned which course, from when and until when.
paths:
  /enrollment:
    get:
      tags: [enrollments]
      operationId: GetEnrollments
      summary: Reads all matching enrollments in one response.
      description: >-
        With no filter, the response covers the whole account and may be very large.
        `list_enrollments` gives the same records a page at a time.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/EnrollmentCourseIdsQuery"
        - $ref: "#/components/parameters/EnrollmentLearnerIdsQuery"
        - $ref: "#/components/parameters/EnrollmentIdsQuery"
      responses:
        "200":
          description: The enrollments.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                properties:
                  enrollments:
                    description: The matching enrollments.
                    type: array
                    items:
                      $ref: "models.yaml#/components/schemas/Enrollment"
                      xml: {name: enrollment}
                      x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/get-enrollments.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      tags: [enrollments]
      operationId: EnrollLearnersInCourses
      x-command: add
      summary: Enrolls each of the given learners in each of the given courses.
      description: |-
        All the new enrollments share one start and one deadline. The response does not hold their
        IDs; find them with `list_enrollments`, filtered by learner and course.

        It cannot enroll anyone in a training. A user who is inactive because the plan has no seat
        left cannot be enrolled either.
      x-evidence: sample
      x-input:
        once: [[learnerIds, courseIds]]
        values:
          dueDate: {required-when: {dueDateType: due_date}}
          duePeriod: {required-when: {dueDateType: due_period}}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/NewEnrollment"}
            examples:
              typical: {externalValue: examples/enroll-learners-in-courses.request.xml}
      responses:
        "201": {description: The learners are enrolled.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /enrollments:
    get:
      tags: [enrollments]
      operationId: ListEnrollments
      x-command:
        name: list
        columns: [learnerId, courseId, accessDate, dueDate, enrollmentId]
      summary: Lists enrollments, a page at a time.
      description: >-
        With no filter, the list covers the whole account. When the filters hold too many IDs for
        a URL, use `list_enrollments_by_post`.
      x-evidence: integration
      x-pagination: {items: enrollments, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/EnrollmentCourseIdsQuery"
        - $ref: "#/components/parameters/EnrollmentLearnerIdsQuery"
        - $ref: "#/components/parameters/EnrollmentIdsQuery"
      responses:
        "200":
          description: One page of enrollments.
          content:
            application/xml:
              schema: {$ref: "models.yaml#/components/schemas/EnrollmentsPage"}
              examples:
                typical: {externalValue: examples/list-enrollments.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      tags: [enrollments]
      operationId: ListEnrollmentsByPost
      summary: Lists enrollments, a page at a time, with the filters in the body.
      description: >-
        It changes nothing. It serves the same purpose as `list_enrollments`, and suits lists of
        IDs that are too long for a URL.
      x-evidence: vendor-openapi
      x-idempotent: true
      x-pagination: {items: enrollments, token: {request: pageToken, response: nextPageToken}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/EnrollmentFilter"}
            example:
              pageSize: 200
              courseIds: [d96ef9d1-6259-4d21-8f96-a66fbf78f053]
              learnerIds: [89d73d7b-bf78-4481-8c5c-ed6e5b889069]
              enrollmentIds: [4f253d81-9eb4-469c-a2f2-03583e16e1b0]
      responses:
        "200":
          description: One page of enrollments.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/EnrollmentsPage"}
              example:
                enrollments:
                  - enrollmentId: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    learnerId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069
                    accessDate: "2025-03-03"
                    dueDate: "2025-03-31"
                    expirationDate: "2025-03-31"
                    shouldLockAfterDueDate: true
                    enrollmentTypeGroup: 0
                    certificate:
                      issuedCertificateId: 03a06dd9-3b76-4255-80a2-668a6a6c7ebf
                      issueDate: "2025-03-12T14:05:41+00:00"
                      expiryDate: "2026-03-12T14:05:41+00:00"
                  - enrollmentId: 61884d3b-bd98-4276-ba11-9d6f81f60c21
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    learnerId: c061c321-ec76-472b-a11c-b3280511ba06
                    accessDate: "2025-04-07"
                    shouldLockAfterDueDate: false
                    enrollmentTypeGroup: 1
                  - enrollmentId: f3346eb9-702f-4632-8b3b-ec93d8d3bb26
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    learnerId: 24d9e419-cc50-49a0-b625-26fb0651a309
                    accessDate: "2025-03-03"
                    dueDate: "2025-03-31"
                    shouldLockAfterDueDate: false
                    enrollmentTypeGroup: 0
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /enrollment/{enrollmentId}:
    get:
      tags: [enrollments]
      operationId: GetEnrollment
      x-command: get
      summary: Reads one enrollment.
      description: >-
        The record holds the dates and any certificate. For the learner's progress and score, use
        `list_learner_results`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/EnrollmentIdPath"
      responses:
        "200":
          description: The enrollment.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [enrollment]
                properties:
                  enrollment:
                    $ref: "models.yaml#/components/schemas/Enrollment"
                    description: The enrollment.
                    x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/get-enrollment.response.xml}
                diego:
                  externalValue: examples/enrollments/diego.xml
                  x-when: {enrollmentId: 61884d3b-bd98-4276-ba11-9d6f81f60c21}
                ines:
                  externalValue: examples/enrollments/ines.xml
                  x-when: {enrollmentId: f3346eb9-702f-4632-8b3b-ec93d8d3bb26}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      tags: [enrollments]
      operationId: ChangeEnrollment
      x-command: update
      summary: Changes the start and the deadline of an enrollment.
      description: >-
        The start and the kind of deadline are always overwritten, so send the present value of
        the one that should stay. `get_enrollment` reports the start without its time of day.
      x-evidence: sample
      x-input:
        key: enrollmentId
        values:
          dueDate: {required-when: {dueDateType: due_date}}
          duePeriod: {required-when: {dueDateType: due_period}}
          lockAfterDueDate: {required-when: {dueDateType: [due_date, due_period]}}
      parameters:
        - $ref: "#/components/parameters/EnrollmentIdPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/EnrollmentUpdate"}
            examples:
              typical: {externalValue: examples/change-enrollment.request.xml}
      responses:
        "200": {description: The enrollment is changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /enrollment/{enrollmentId}/reenroll:
    post:
      tags: [enrollments]
      operationId: Reenroll
      summary: Enrolls a learner again in the same course, which may erase their earlier progress.
      description: >-
        The new round gets its own start and deadline. What becomes of the earlier progress, and
        whether the enrollment keeps its ID, is unconfirmed.
      x-evidence: vendor-openapi
      x-destructive: true
      x-input:
        once: enrollmentId
        values:
          dueDate: {required-when: {dueDateType: due_date}}
          duePeriod: {required-when: {dueDateType: due_period}}
      parameters:
        - $ref: "#/components/parameters/EnrollmentIdPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/Reenrollment"}
            example:
              accessDate: "2026-03-02 09:00:00"
              dueDateType: due_period
              duePeriod: 336
              lockAfterDueDate: false
      responses:
        "200": {description: The learner is enrolled again.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /enrollment/delete:
    post:
      tags: [enrollments]
      operationId: Unenroll
      x-command: delete
      summary: Deletes enrollments, and possibly the learners' results with them.
      description: >-
        It takes the IDs of enrollments, not of learners or courses; `list_enrollments` finds them.
        Whether the learners' results survive is unconfirmed.
      x-evidence: sample
      x-destructive: true
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/Unenrollment"}
            examples:
              typical: {externalValue: examples/unenroll.request.xml}
      responses:
        "204": {description: The enrollments are deleted.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    EnrollmentIdPath:
      name: enrollmentId
      in: path
      required: true
      description: The enrollment.
      schema: {$ref: "../common.yaml#/components/schemas/EnrollmentId"}
      example: 4f253d81-9eb4-469c-a2f2-03583e16e1b0
    EnrollmentCourseIdsQuery:
      name: courseIds[]
      in: query
      description: Only enrollments in these courses.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
    EnrollmentLearnerIdsQuery:
      name: learnerIds[]
      in: query
      description: Only the enrollments of these learners.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/UserId"}}
    EnrollmentIdsQuery:
      name: enrollmentIds[]
      in: query
      description: Only these enrollments.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/EnrollmentId"}}
