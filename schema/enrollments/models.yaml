# The models of enrollments.
components:
  schemas:
    Enrollment:
      description: The assignment of one course to one learner.
      type: object
      xml: {name: enrollment}
      required: [enrollmentId, courseId, learnerId, accessDate, shouldLockAfterDueDate]
      properties:
        enrollmentId:
          $ref: "../common.yaml#/components/schemas/EnrollmentId"
          description: The enrollment's ID.
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
        learnerId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        accessDate:
          type: string
          format: date
          description: The day the course opens to the learner.
        dueDate: {type: string, format: date, description: "The deadline, if there is one."}
        expirationDate:
          type: string
          format: date
          description: >-
            The locked deadline: the last day on which the course is open, if it closes after
            `dueDate`. It is not the expiry of a certificate, which is in `certificate`.
        shouldLockAfterDueDate:
          type: boolean
          description: Whether the course closes to the learner once the deadline has passed.
        enrollmentTypeGroup:
          $ref: "#/components/schemas/EnrollmentTypeGroup"
          description: How the learner came to be enrolled. Older versions of the API leave it out.
        certificate:
          $ref: "#/components/schemas/EnrollmentCertificate"
          description: "The certificate that the learner earned, if any."
        certIssueDate:
          type: string
          format: date-time
          description: >-
            When the certificate was issued, from older versions of the API that send no
            `certificate`.
        certExpiryDate:
          type: string
          format: date-time
          description: >-
            When the certificate expires, from older versions of the API that send no
            `certificate`.

    EnrollmentCertificate:
      description: A certificate issued for an enrollment.
      type: object
      xml: {name: certificate}
      required: [issuedCertificateId, issueDate]
      properties:
        issuedCertificateId:
          $ref: "../certificates/models.yaml#/components/schemas/IssuedCertificateId"
          description: The ID for which `get_issued_certificate` gives a download link.
        issueDate: {type: string, format: date-time, description: When it was issued.}
        expiryDate: {type: string, format: date-time, description: "When it expires, if it does."}

    EnrollmentTypeGroup:
      description: How a learner came to be enrolled.
      type: integer
      enum: [0, 1]
      x-enum-varnames: [ByAdministrator, FromCatalog]
      x-enum-descriptions:
        - An administrator assigned the course.
        - The learner picked the course from the catalog.

    EnrollmentsPage:
      description: One page of enrollments.
      type: object
      xml: {name: response}
      properties:
        enrollments:
          description: The enrollments on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/Enrollment", xml: {name: enrollment}}
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.

    DueDateType:
      description: How the deadline of an enrollment is set.
      type: string
      enum: [unlimited, default, due_date, due_period]
      x-enum-varnames: [Unlimited, CourseDefault, DueDate, DuePeriod]
      x-enum-descriptions:
        - There is no deadline.
        - The course's own setting applies.
        - The deadline is the day in `dueDate`.
        - The learner has the number of hours in `duePeriod`.

    EnrollmentFilter:
      description: Which enrollments to list. With nothing set, all of them.
      type: object
      xml: {name: request}
      properties:
        pageSize:
          type: integer
          format: int32
          minimum: 1
          description: The most records that one page may hold.
        pageToken:
          type: string
          description: "Where to continue from, as the previous page's `nextPageToken` gave it."
        courseIds:
          description: Only enrollments in these courses.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/ContentItemId", xml: {name: courseIds}}
        learnerIds:
          description: Only the enrollments of these learners.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: learnerIds}}
        enrollmentIds:
          description: Only these enrollments.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/EnrollmentId", xml: {name: enrollmentIds}}

    NewEnrollment:
      description: Learners to enroll, their courses, and the dates that apply to them all.
      type: object
      xml: {name: request}
      required: [courseIds, learnerIds, dueDateType]
      properties:
        courseIds:
          description: The courses to assign.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/ContentItemId", xml: {name: id}}
        learnerIds:
          description: The learners to enroll.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: id}}
        accessDate:
          type: string
          format: sql-date-time
          description: >-
            When the courses open to the learners. It is sent without a zone, and the zone that
            the server assumes is unconfirmed.
        dueDateType:
          $ref: "#/components/schemas/DueDateType"
          description: How the deadline is set.
        dueDate:
          type: string
          format: date
          description: "The deadline, when `dueDateType` is `due_date`."
        duePeriod:
          type: integer
          format: int32
          description: "The time allowed in hours, not days, when `dueDateType` is `due_period`."
        lockAfterDueDate:
          type: boolean
          description: Whether the courses close to the learners once the deadline has passed.

    EnrollmentUpdate:
      description: The new start and deadline of an enrollment.
      type: object
      xml: {name: request}
      required: [accessDate, dueDateType]
      properties:
        accessDate:
          type: string
          format: sql-date-time
          description: >-
            When the course opens to the learner. It is sent without a zone, and the zone that the
            server assumes is unconfirmed.
        dueDateType:
          $ref: "#/components/schemas/DueDateType"
          description: How the deadline is set.
        dueDate:
          type: string
          format: date
          description: "The deadline, when `dueDateType` is `due_date`."
        duePeriod:
          type: integer
          format: int32
          description: "The time allowed in hours, not days, when `dueDateType` is `due_period`."
        lockAfterDueDate:
          type: boolean
          description: >-
            Whether the course closes to the learner once the deadline has passed. Needed when
            `dueDateType` is `due_date` or `due_period`.

    Reenrollment:
      description: The start and deadline of a new round of a course.
      type: object
      xml: {name: request}
      required: [accessDate, dueDateType]
      properties:
        accessDate:
          type: string
          format: sql-date-time
          description: >-
            When the course opens again, without a zone. The time of day is inferred from the
            other enrollment operations; the vendor's OpenAPI document gives a plain date.
        dueDateType:
          $ref: "#/components/schemas/DueDateType"
          description: How the deadline is set.
        dueDate:
          type: string
          format: date
          description: "The deadline, when `dueDateType` is `due_date`."
        duePeriod:
          type: integer
          format: int32
          description: "The time allowed in hours, not days, when `dueDateType` is `due_period`."
        lockAfterDueDate:
          type: boolean
          description: Whether the course closes to the learner once the deadline has passed.

    Unenrollment:
      description: The enrollments to delete.
      type: object
      xml: {name: DeleteEnrollments}
      required: [enrollmentIds]
      properties:
        enrollmentIds:
          description: The IDs of the enrollments.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/EnrollmentId", xml: {name: id}}
