# Where schema/ differs from the vendor's OpenAPI document on purpose. `cargo xtask upstream FILE`
# reports all else that FILE has and schema/ lacks, and each line here that no longer applies.
#
# A difference has a `reason`, the `operations` that it holds for, and one or more of:
#   omitted     places of the vendor's that we do not have
#   moved       places of the vendor's, each with where we have it
#   components  schemas that no operation of the vendor's uses, each with the place that it describes
#
# A place is written as the command prints it: path, query, header, cookie, request, response or
# error; then the names, joined by dots, without lists and envelopes; then ` = VALUE` for a value of
# an enum. What lies below a place is still compared, and an operation cannot be excused.
differences:
  - reason: &repeats The header only repeats a property of the body.
    operations: [POST /department]
    moved:
      header X-Name: request name
      header X-Parent-Department-Id: request parentDepartmentId
      header X-Code: request code
  - reason: *repeats
    operations: [POST /user, "POST /user/{userId}"]
    moved:
      header X-Department-Id: request departmentId
      header X-Fields: request fields
      header X-Role: request role
      header X-Role-Id: request roleId
      header X-Roles: request roles
      header X-Group-Ids: request groupIds
      header X-Manageable-Department-Ids: request manageableDepartmentIds
  - reason: *repeats
    operations: [POST /user]
    moved:
      header X-Password: request password
      header X-Send-Login-Email: request sendLoginEmail
      header X-Invitation-Message: request invitationMessage
      header X-Send-Login-SMS: request sendLoginSMS
      header X-Invitation-SMS-Message: request invitationSMSMessage
  - reason: *repeats
    operations: ["POST /user/{userId}/password"]
    moved:
      header X-Password: request password
  - reason: *repeats
    operations: ["POST /user/{userId}/status"]
    moved:
      header X-Status: request status
  - reason: *repeats
    operations: ["POST /user/{userId}/groups/remove"]
    moved:
      header X-Group-Ids: request groupIds
  - reason: *repeats
    operations:
      - POST /users/activate
      - POST /users/deactivate
      - POST /users/terminate
      - POST /users/find_existing
      - POST /users/work-leave-status/delete
    moved:
      header X-User-Ids: request userIds

  - reason: >-
      The header turns the response from the new ID into an object that no page or sample describes.
      A caller who needs the record reads it by that ID.
    operations: [POST /user, POST /department, POST /group, POST /group/smart]
    omitted: [header X-Return-Object]

  - reason: A profile's fields are read as name and value pairs, as every sample has them.
    operations:
      - GET /user
      - GET /user/v2
      - GET /user/{userId}
      - GET /user/{userId}/v2
    omitted:
      - response fields.login
      - response fields.email
      - response fields.additionalProperties
  - reason: A profile's fields are read as name and value pairs, as every sample has them.
    operations: [GET /users, GET /users/v2, POST /users/v2, POST /user/list]
    omitted:
      - response userProfiles.fields.login
      - response userProfiles.fields.email
      - response userProfiles.fields.additionalProperties
  - reason: The choices of a profile field are name and value pairs, as the sample has them.
    operations: [GET /user/profile/fields]
    omitted:
      - response values.login
      - response values.email
      - response values.additionalProperties
  - reason: >-
      The keyword `additionalProperties` is indented as if it were a property. Our requests take
      any further field.
    operations: [POST /user, "POST /user/{userId}"]
    omitted:
      - request fields.additionalProperties
      - header X-Fields.additionalProperties

  - reason: The flags are booleans, which read 0 and 1 as well as the sample's `true`.
    operations: [GET /user/profile/fields]
    omitted:
      - response isUnique = 0
      - response isUnique = 1
      - response isRequired = 0
      - response isRequired = 1

  - reason: The help page's sample sends everything in the query, and no body.
    operations: [POST /statistics/course]
    moved:
      request: query

  - reason: >-
      Only the XML response repeats the period. The client asks for JSON, which is a bare list of IDs.
    operations: [GET /report/active-users-by-period]
    omitted: [response activityStartDate, response activityEndDate]

  - reason: The vendor gives this response no body, but the help page's sample has this one.
    operations: [GET /webhook/subscriber/info]
    components:
      GetSubscriberInfoResponse: response
  - reason: The vendor gives a bare list, and the help page's sample has this wrapper. We read both.
    operations: ["GET /training/session/participants/{sessionId}"]
    components:
      ParticipantsPage: response
  - reason: The pairs that a profile's fields are read as.
    operations: ["GET /user/{userId}"]
    components:
      UserProfileField: response fields
  - reason: >-
      The help page's modules are those of this component. The call has no paging parameters, and
      no page shows a token in its response.
    operations: ["GET /course/{courseId}/modules"]
    components:
      CourseModulesPage: response
    omitted: [response nextPageToekn]
