# The iSpring Learn REST API. This file holds what is common to all of it, and names each path;
# each area has a folder for its operations, models and examples.
# docs/schema.md says how to edit them.
openapi: 3.1.0
info:
  title: iSpring Learn REST API
  version: "3.0"
  description: >-
    Users, departments, groups, content, enrollments, results and more in an iSpring Learn
    account. This description is independent of the vendor. It rests on the vendor's help pages
    and OpenAPI document and on public integrations, and was not checked against a live account.

x-client:
  rules: 1
  version: 0.1.0
  description: A typed client for the iSpring Learn REST API.
  keywords: [ispring, lms, e-learning, client]
  readme: client-readme.md
  command: cargo xtask regen
  cli: ispring
  jobs: jobs
  env-prefix: ISPRING
  require-credentials: true
  error-body: ErrorResponse

x-signature:
  header: X-Hub-Signature
  algorithm: sha256-body-secret
  description: >-
    This is unconfirmed: it follows the vendor's help, and has never been run on a real delivery.
    The vendor does not state the encoding, and one of its tables labels the signature an HMAC. Try
    the check on your account's confirmation delivery before you depend on it.

servers:
  - url: https://api-learn.ispringlearn.com
    description: Accounts on ispringlearn.com.
  - url: https://api-learn.ispring.com
    description: Accounts on ispring.com, where the vendor sends new customers.
  - url: https://api-learn.ispringlearn.eu
    description: Accounts in the EU.
  - url: https://api-learn.ispringlearn.ru
    description: Accounts in Russia.
  - url: https://{account}.ispringlearn.com/api/v2
    description: An account's own host.
    variables:
      account: {default: acme, description: The account's subdomain.}

security:
  - accessToken: []
  - clientCredentials: []
  - {authAccountUrl: [], authEmail: [], authPassword: []}

tags:
  - name: users
    x-feature: users
    description: People, their profiles, roles, statuses and leave.
  - name: departments
    x-feature: departments
    description: The tree of departments and who heads them.
  - name: groups
    x-feature: groups
    description: Plain groups, and smart groups that rules fill.
  - name: enrollments
    x-feature: enrollments
    description: Who is to take which course, and by when.
  - name: results
    x-feature: results
    description: What learners have achieved in courses and their modules.
  - name: content
    x-feature: content
    description: >-
      The library of courses, learning tracks and materials. The vendor is reported to have
      deprecated the reads under `/content`, `/contents` and `/courses_tree` in favour of `POST
      /course/list` and `POST /course/tree`, whose shapes we do not know.
  - name: certificates
    x-feature: certificates
    description: Certificates issued to learners.
  - name: statistics
    x-feature: statistics
    description: Changing or resetting recorded progress, and the tasks that do it.
  - name: assignments
    x-feature: assignments
    description: Assignments and the grading of their attempts.
  - name: quizzes
    x-feature: quizzes
    description: The account's quizzes.
  - name: reports
    x-feature: reports
    description: Activity and quiz answers over a period.
  - name: trainings
    x-feature: trainings
    description: Live trainings, their sessions, days and participants.
  - name: gamification
    x-feature: gamification
    description: Learners' points.
  - name: job-training
    x-feature: job-training
    description: On-the-job checklists and their results.
  - name: performance
    x-feature: performance
    description: Competencies and appraisal sessions.
  - name: webhooks
    x-feature: webhooks
    description: Subscribers, their subscriptions, and the deliveries that they receive.
  - name: token
    x-feature: token
    description: The token call itself. A client with client credentials makes it on its own.

paths:
  /user/{userId}: {$ref: "users/operations.yaml#/paths/~1user~1%7BuserId%7D"}
  /user/{userId}/v2: {$ref: "users/operations.yaml#/paths/~1user~1%7BuserId%7D~1v2"}
  /user: {$ref: "users/list-operations.yaml#/paths/~1user"}
  /user/v2: {$ref: "users/list-operations.yaml#/paths/~1user~1v2"}
  /users: {$ref: "users/list-operations.yaml#/paths/~1users"}
  /users/v2: {$ref: "users/list-operations.yaml#/paths/~1users~1v2"}
  /user/list: {$ref: "users/list-operations.yaml#/paths/~1user~1list"}
  /users/find_existing: {$ref: "users/list-operations.yaml#/paths/~1users~1find_existing"}
  /user/{userId}/password: {$ref: "users/operations.yaml#/paths/~1user~1%7BuserId%7D~1password"}
  /user/{userId}/groups/remove:
    $ref: "users/operations.yaml#/paths/~1user~1%7BuserId%7D~1groups~1remove"
  /user/profile/fields: {$ref: "users/operations.yaml#/paths/~1user~1profile~1fields"}
  /role: {$ref: "users/operations.yaml#/paths/~1role"}
  /user/{userId}/status:
    $ref: "users/employment-operations.yaml#/paths/~1user~1%7BuserId%7D~1status"
  /users/activate: {$ref: "users/employment-operations.yaml#/paths/~1users~1activate"}
  /users/deactivate: {$ref: "users/employment-operations.yaml#/paths/~1users~1deactivate"}
  /users/terminate: {$ref: "users/employment-operations.yaml#/paths/~1users~1terminate"}
  /user/{userId}/scheduled_deactivation:
    $ref: "users/employment-operations.yaml#/paths/~1user~1%7BuserId%7D~1scheduled_deactivation"
  /user/{userId}/scheduled_termination:
    $ref: "users/employment-operations.yaml#/paths/~1user~1%7BuserId%7D~1scheduled_termination"
  /users/work-leave-status:
    $ref: "users/employment-operations.yaml#/paths/~1users~1work-leave-status"
  /users/work-leave-status/delete:
    $ref: "users/employment-operations.yaml#/paths/~1users~1work-leave-status~1delete"
  /user/{userId}/subordination:
    $ref: "users/employment-operations.yaml#/paths/~1user~1%7BuserId%7D~1subordination"
  /department: {$ref: "departments/operations.yaml#/paths/~1department"}
  /departments: {$ref: "departments/operations.yaml#/paths/~1departments"}
  /department/{departmentId}:
    $ref: "departments/operations.yaml#/paths/~1department~1%7BdepartmentId%7D"
  /department/{departmentId}/subordination:
    $ref: "departments/operations.yaml#/paths/~1department~1%7BdepartmentId%7D~1subordination"
  /department/{departmentId}/user/move:
    $ref: "departments/operations.yaml#/paths/~1department~1%7BdepartmentId%7D~1user~1move"
  /department/{parentId}/department/move:
    $ref: "departments/operations.yaml#/paths/~1department~1%7BparentId%7D~1department~1move"
  /group: {$ref: "groups/operations.yaml#/paths/~1group"}
  /groups: {$ref: "groups/operations.yaml#/paths/~1groups"}
  /group/{groupId}: {$ref: "groups/operations.yaml#/paths/~1group~1%7BgroupId%7D"}
  /group/{groupId}/members: {$ref: "groups/operations.yaml#/paths/~1group~1%7BgroupId%7D~1members"}
  /group/smart: {$ref: "groups/operations.yaml#/paths/~1group~1smart"}
  /group/smart/{groupId}: {$ref: "groups/operations.yaml#/paths/~1group~1smart~1%7BgroupId%7D"}
  /group/smart/{groupId}/rules:
    $ref: "groups/operations.yaml#/paths/~1group~1smart~1%7BgroupId%7D~1rules"
  /enrollment: {$ref: "enrollments/operations.yaml#/paths/~1enrollment"}
  /enrollments: {$ref: "enrollments/operations.yaml#/paths/~1enrollments"}
  /enrollment/{enrollmentId}:
    $ref: "enrollments/operations.yaml#/paths/~1enrollment~1%7BenrollmentId%7D"
  /enrollment/{enrollmentId}/reenroll:
    $ref: "enrollments/operations.yaml#/paths/~1enrollment~1%7BenrollmentId%7D~1reenroll"
  /enrollment/delete: {$ref: "enrollments/operations.yaml#/paths/~1enrollment~1delete"}
  /learners/results: {$ref: "results/operations.yaml#/paths/~1learners~1results"}
  /learners/modules/results: {$ref: "results/operations.yaml#/paths/~1learners~1modules~1results"}
  /content: {$ref: "content/operations.yaml#/paths/~1content"}
  /contents: {$ref: "content/operations.yaml#/paths/~1contents"}
  /content/{contentId}: {$ref: "content/operations.yaml#/paths/~1content~1%7BcontentId%7D"}
  /content/{contentId}/final_statuses:
    $ref: "content/operations.yaml#/paths/~1content~1%7BcontentId%7D~1final_statuses"
  /content/create/{contentType}:
    $ref: "content/operations.yaml#/paths/~1content~1create~1%7BcontentType%7D"
  /course/{courseId}/modules:
    $ref: "content/operations.yaml#/paths/~1course~1%7BcourseId%7D~1modules"
  /courses/modules: {$ref: "content/operations.yaml#/paths/~1courses~1modules"}
  /course_fields: {$ref: "content/operations.yaml#/paths/~1course_fields"}
  /courses_tree: {$ref: "content/operations.yaml#/paths/~1courses_tree"}
  /learning_track/courses: {$ref: "content/operations.yaml#/paths/~1learning_track~1courses"}
  /certificate/{issuedCertificateId}:
    $ref: "certificates/operations.yaml#/paths/~1certificate~1%7BissuedCertificateId%7D"
  /statistics/course: {$ref: "statistics/operations.yaml#/paths/~1statistics~1course"}
  /statistics/module: {$ref: "statistics/operations.yaml#/paths/~1statistics~1module"}
  /task/{taskId}/status: {$ref: "statistics/operations.yaml#/paths/~1task~1%7BtaskId%7D~1status"}
  /assignments: {$ref: "assignments/operations.yaml#/paths/~1assignments"}
  /assignment/{assignmentId}/attempts/ungraded:
    $ref: "assignments/operations.yaml#/paths/~1assignment~1%7BassignmentId%7D~1attempts~1ungraded"
  /assignments/attempts/grade:
    $ref: "assignments/operations.yaml#/paths/~1assignments~1attempts~1grade"
  /quizzes: {$ref: "quizzes/operations.yaml#/paths/~1quizzes"}
  /report/active-users-by-period:
    $ref: "reports/operations.yaml#/paths/~1report~1active-users-by-period"
  /report/answer-breakdown: {$ref: "reports/operations.yaml#/paths/~1report~1answer-breakdown"}
  /training/{trainingId}: {$ref: "trainings/operations.yaml#/paths/~1training~1%7BtrainingId%7D"}
  /training/{trainingId}/sessions:
    $ref: "trainings/operations.yaml#/paths/~1training~1%7BtrainingId%7D~1sessions"
  /training/session/{trainingSessionId}:
    $ref: "trainings/operations.yaml#/paths/~1training~1session~1%7BtrainingSessionId%7D"
  /training/session/participants/{sessionId}:
    $ref: "trainings/operations.yaml#/paths/~1training~1session~1participants~1%7BsessionId%7D"
  /training/day/{dayId}: {$ref: "trainings/operations.yaml#/paths/~1training~1day~1%7BdayId%7D"}
  /training/day/{dayId}/participants/attendance/update:
    $ref: "trainings/operations.yaml#/paths/~1training~1day~1%7BdayId%7D~1participants~1attendance~1update"
  /gamification/points: {$ref: "gamification/operations.yaml#/paths/~1gamification~1points"}
  /gamification/points/award:
    $ref: "gamification/operations.yaml#/paths/~1gamification~1points~1award"
  /gamification/points/withdraw:
    $ref: "gamification/operations.yaml#/paths/~1gamification~1points~1withdraw"
  /job-training/checklist/sessions/list:
    $ref: "job-training/operations.yaml#/paths/~1job-training~1checklist~1sessions~1list"
  /job-training/sessions/result/list:
    $ref: "job-training/operations.yaml#/paths/~1job-training~1sessions~1result~1list"
  /job-training/completed-session/criterion-group/result/list:
    $ref: "job-training/operations.yaml#/paths/~1job-training~1completed-session~1criterion-group~1result~1list"
  /job-training/completed-session/criterion/result/list:
    $ref: "job-training/operations.yaml#/paths/~1job-training~1completed-session~1criterion~1result~1list"
  /performance-management/competencies/scale/list:
    $ref: "performance/scale-and-group-operations.yaml#/paths/~1performance-management~1competencies~1scale~1list"
  /performance-management/competencies/scale/create:
    $ref: "performance/scale-and-group-operations.yaml#/paths/~1performance-management~1competencies~1scale~1create"
  /performance-management/competencies/scale/{scaleId}/change:
    $ref: "performance/scale-and-group-operations.yaml#/paths/~1performance-management~1competencies~1scale~1%7BscaleId%7D~1change"
  /performance-management/competencies/group/list:
    $ref: "performance/scale-and-group-operations.yaml#/paths/~1performance-management~1competencies~1group~1list"
  /performance-management/competencies/group/create:
    $ref: "performance/scale-and-group-operations.yaml#/paths/~1performance-management~1competencies~1group~1create"
  /performance-management/competencies/group/{groupId}/rename:
    $ref: "performance/scale-and-group-operations.yaml#/paths/~1performance-management~1competencies~1group~1%7BgroupId%7D~1rename"
  /performance-management/competencies/group/batch-move:
    $ref: "performance/scale-and-group-operations.yaml#/paths/~1performance-management~1competencies~1group~1batch-move"
  /performance-management/competencies/competency/list:
    $ref: "performance/competency-operations.yaml#/paths/~1performance-management~1competencies~1competency~1list"
  /performance-management/competencies/competency/create:
    $ref: "performance/competency-operations.yaml#/paths/~1performance-management~1competencies~1competency~1create"
  /performance-management/competencies/competency/{competencyId}/change:
    $ref: "performance/competency-operations.yaml#/paths/~1performance-management~1competencies~1competency~1%7BcompetencyId%7D~1change"
  /performance-management/competencies/competency/batch-move:
    $ref: "performance/competency-operations.yaml#/paths/~1performance-management~1competencies~1competency~1batch-move"
  /performance-management/competencies/competency/{competencyId}/indicator/create:
    $ref: "performance/competency-operations.yaml#/paths/~1performance-management~1competencies~1competency~1%7BcompetencyId%7D~1indicator~1create"
  /performance-management/competencies/competency/{competencyId}/indicator/{indicatorId}/change:
    $ref: "performance/competency-operations.yaml#/paths/~1performance-management~1competencies~1competency~1%7BcompetencyId%7D~1indicator~1%7BindicatorId%7D~1change"
  /performance-management/competencies/profile/list:
    $ref: "performance/competency-operations.yaml#/paths/~1performance-management~1competencies~1profile~1list"
  /performance-management/appraisal/session/list:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1list"
  /performance-management/appraisal/session/create:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1create"
  /performance-management/appraisal/session/{sessionId}/info:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1info"
  /performance-management/appraisal/session/{sessionId}/update:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1update"
  /performance-management/appraisal/session/{sessionId}/start:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1start"
  /performance-management/appraisal/session/{sessionId}/complete:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1complete"
  /performance-management/appraisal/session/{sessionId}/restart:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1restart"
  /performance-management/appraisal/session/{sessionId}/notification/change:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1notification~1change"
  /performance-management/appraisal/session/{sessionId}/permissions/add:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1permissions~1add"
  /performance-management/appraisal/session/{sessionId}/permissions/remove:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1permissions~1remove"
  /performance-management/appraisal/session/{sessionId}/content/competencies:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1content~1competencies"
  /performance-management/appraisal/session/{sessionId}/results:
    $ref: "performance/session-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1results"
  /performance-management/appraisal/session/{sessionId}/employee-card/list:
    $ref: "performance/participant-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1employee-card~1list"
  /performance-management/appraisal/session/{sessionId}/employee-card/add:
    $ref: "performance/participant-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1employee-card~1add"
  /performance-management/appraisal/session/{sessionId}/employee-card/remove:
    $ref: "performance/participant-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1employee-card~1remove"
  /performance-management/appraisal/session/{sessionId}/employee-card/reviewer/replace:
    $ref: "performance/participant-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1employee-card~1reviewer~1replace"
  /performance-management/appraisal/session/{sessionId}/employee-card/reviewer/remove:
    $ref: "performance/participant-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1employee-card~1reviewer~1remove"
  /performance-management/appraisal/session/{sessionId}/review/list:
    $ref: "performance/participant-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1review~1list"
  /performance-management/appraisal/session/{sessionId}/user/attributes/list:
    $ref: "performance/participant-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1user~1attributes~1list"
  /performance-management/appraisal/session/{sessionId}/question/add:
    $ref: "performance/question-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1question~1add"
  /performance-management/appraisal/session/{sessionId}/question/{questionId}/update:
    $ref: "performance/question-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1question~1%7BquestionId%7D~1update"
  /performance-management/appraisal/session/{sessionId}/question/change-order:
    $ref: "performance/question-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1question~1change-order"
  /performance-management/appraisal/session/{sessionId}/question/{questionId}/remove:
    $ref: "performance/question-operations.yaml#/paths/~1performance-management~1appraisal~1session~1%7BsessionId%7D~1question~1%7BquestionId%7D~1remove"
  /webhook/register: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1register"}
  /webhook/subscriber/info: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1subscriber~1info"}
  /webhook/settings/change: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1settings~1change"}
  /webhook/code/send: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1code~1send"}
  /webhook/confirm: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1confirm"}
  /webhook/enable: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1enable"}
  /webhook/disable: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1disable"}
  /webhook/remove: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1remove"}
  /webhook/subscribe: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1subscribe"}
  /webhook/unsubscribe: {$ref: "webhooks/operations.yaml#/paths/~1webhook~1unsubscribe"}
  /webhook/subscription/list:
    $ref: "webhooks/operations.yaml#/paths/~1webhook~1subscription~1list"
  /api/v3/token: {$ref: "token/operations.yaml#/paths/~1api~1v3~1token"}

webhooks:
  delivery: {$ref: "webhooks/deliveries.yaml#/webhooks/delivery"}

components:
  securitySchemes:
    # An API key and not a bearer scheme, because the vendor's operation pages show the bare token.
    accessToken:
      type: apiKey
      in: header
      name: Authorization
      description: >-
        A token that you fetched yourself. It lasts 30 minutes and is not renewed, so a long job
        should use `client_credentials`. It is sent exactly as given. The vendor's operation pages
        and two integrations send the bare token, and one of those also uses the `Bearer` prefix,
        which you can add yourself.
    clientCredentials:
      type: oauth2
      description: The ID and secret of an API client of the account.
      flows:
        clientCredentials: {tokenUrl: /api/v3/token, scopes: {}}
    authAccountUrl:
      type: apiKey
      in: header
      name: X-Auth-Account-Url
      description: >-
        The account's address, for the older sign-in, which also needs `auth_email` and
        `auth_password`.
    authEmail:
      type: apiKey
      in: header
      name: X-Auth-Email
      description: The user's login, for the older sign-in. It need not be an email address.
    authPassword:
      type: apiKey
      in: header
      name: X-Auth-Password
      description: The user's password, for the older sign-in.
