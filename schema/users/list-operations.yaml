# Users: listing, searching and creating them.
paths:
  /user:
    get:
      operationId: GetUsers
      x-command:
        columns:
          [fields.LOGIN, fields.FIRST_NAME, fields.LAST_NAME, status, fields.EMAIL,
           departmentId, fields.JOB_TITLE, userId]
      tags: [users]
      summary: Reads all matching users in one response.
      description: >-
        Inactive users and former employees both come back with status 3; `get_users_v2` tells
        them apart. Above 1000 users the vendor advises paging, as `list_users_v2` does.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/UsersInDepartments"
        - $ref: "#/components/parameters/UsersInGroups"
        - $ref: "#/components/parameters/UsersWithLogins"
        - $ref: "#/components/parameters/UsersWithEmails"
      responses:
        "200":
          description: The profiles of the matching users.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/UserProfile"
                  xml: {name: userProfile}
              examples:
                typical: {externalValue: examples/get-users.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      operationId: AddUser
      x-command: add
      tags: [users]
      summary: Creates a user and returns their ID.
      description: |-
        A department and a login are enough, unless the account requires more fields, which
        `get_user_profile_fields` shows. The user can be put in groups, and invited by email or text
        message, in the same call. A duplicate may be refused with 409; that status is unconfirmed.

        When all the seats of the account's plan are taken, the new user is inactive and cannot be
        enrolled. The vendor says this of the product as a whole, so check the status with
        `get_user_profile_v2` if seats may have run out.
      x-evidence: integration
      x-input:
        once: [fields.login, fields.email]
        # The vendor's template of users has these columns, and a new user is always active.
        assumed: {Status: Active, Active: "Yes"}
        values:
          fields.email: {email: true}
          roleId: {required-when: {role: custom}}
          groupIds: {also-sent-as: groups, alias: Add to Group}
          invitationMessage: {required-when: {sendLoginEmail: "true"}}
          invitationSMSMessage: {required-when: {sendLoginSMS: "true"}}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/NewUser"}
            examples:
              typical: {externalValue: examples/add-user.request.xml}
      responses:
        "201":
          description: The ID of the new user.
          content:
            application/xml:
              schema: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/add-user.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "409": {$ref: "../common.yaml#/components/responses/Conflict"}

  /user/v2:
    get:
      operationId: GetUsersV2
      x-command:
        columns:
          [fields.LOGIN, fields.FIRST_NAME, fields.LAST_NAME, status, fields.EMAIL,
           departmentId, fields.JOB_TITLE, userId]
      tags: [users]
      summary: Reads all matching users in one response, telling inactive users from former employees.
      description: >-
        The status is 3 for an inactive user and 5 for one whose employment has ended. Above
        1000 users the vendor advises paging, as `list_users_v2` does.
      x-evidence: integration
      x-input: {filters: status}
      parameters:
        - $ref: "#/components/parameters/UsersInDepartments"
        - $ref: "#/components/parameters/UsersInGroups"
        - $ref: "#/components/parameters/UsersWithLogins"
        - $ref: "#/components/parameters/UsersWithEmails"
      responses:
        "200":
          description: The profiles of the matching users.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/UserProfileV2"
                  xml: {name: userProfile}
                  x-xml-aliases: [userProfileV2]
              examples:
                typical: {externalValue: examples/get-users-v2.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users:
    get:
      operationId: ListUsers
      x-command:
        columns:
          [fields.LOGIN, fields.FIRST_NAME, fields.LAST_NAME, status, fields.EMAIL,
           departmentId, fields.JOB_TITLE, userId]
      tags: [users]
      summary: Lists users, a page at a time.
      description: >-
        Replaced by `list_users_v2`. Here inactive users and former employees both come back
        with status 3.
      deprecated: true
      x-evidence: sample
      x-pagination: {items: userProfiles, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/UsersInDepartments"
        - $ref: "#/components/parameters/UsersInGroups"
        - $ref: "#/components/parameters/UsersWithLogins"
        - $ref: "#/components/parameters/UsersWithEmails"
      responses:
        "200":
          description: One page of profiles.
          content:
            application/xml:
              schema: {$ref: "models.yaml#/components/schemas/UsersPage"}
              examples:
                typical: {externalValue: examples/list-users.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users/v2:
    get:
      operationId: ListUsersV2
      x-command:
        name: list
        columns:
          [fields.LOGIN, fields.FIRST_NAME, fields.LAST_NAME, status, fields.EMAIL,
           departmentId, fields.JOB_TITLE, userId]
      x-names:
        id: userId
        names: [fields.LOGIN, fields.EMAIL]
        label: [fields.FIRST_NAME, fields.LAST_NAME]
        filters: {userId: "userIds[]", fields.LOGIN: "logins[]", fields.EMAIL: "emails[]"}
      tags: [users]
      summary: Lists users, a page at a time, telling inactive users from former employees.
      description: >-
        The call to use for reading a whole account. The status is 3 for an inactive user and 5
        for one whose employment has ended. For filters too long for a URL, use
        `list_users_v2_by_post`.
      x-evidence: vendor-openapi
      x-input: {filters: status}
      x-pagination: {items: userProfiles, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/UsersInDepartments"
        - $ref: "#/components/parameters/UsersInGroups"
        - $ref: "#/components/parameters/UsersWithLogins"
        - $ref: "#/components/parameters/UsersWithEmails"
        - name: userIds[]
          in: query
          description: Only the users with these IDs.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/UserId"}}
          example: [24d9e419-cc50-49a0-b625-26fb0651a309, 4bb45430-f2c0-4090-a53c-57a5b5c09b6d]
      responses:
        "200":
          description: One page of profiles.
          content:
            application/xml:
              schema: {$ref: "models.yaml#/components/schemas/UsersPageV2"}
              examples:
                typical: {externalValue: examples/list-users-v2.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      operationId: ListUsersV2ByPost
      x-command:
        columns:
          [fields.LOGIN, fields.FIRST_NAME, fields.LAST_NAME, status, fields.EMAIL,
           departmentId, fields.JOB_TITLE, userId]
      tags: [users]
      summary: Lists users, a page at a time, with the filters in the body.
      description: |-
        Like `list_users_v2`, for filters too long for a URL. The response is a page, but the vendor
        does not say how to ask for the next one, so `pageSize` and `pageToken` in the body are
        inferred.

        The body is sent as XML, which is the only format that the vendor lists for it. A server
        that ignored a JSON body would return an unfiltered list.
      x-evidence: vendor-openapi
      x-input: {filters: status}
      x-idempotent: true
      x-pagination: {items: userProfiles, token: {request: pageToken, response: nextPageToken}}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/UserFilter"}
            examples:
              typical: {externalValue: examples/list-users-v2-by-post.request.xml}
      responses:
        "200":
          description: One page of profiles.
          content:
            application/xml:
              schema: {$ref: "models.yaml#/components/schemas/UsersPageV2"}
              examples:
                typical: {externalValue: examples/list-users-v2.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /user/list:
    post:
      operationId: GetPagedUsersList
      x-command:
        name: search
        columns:
          [fields.LOGIN, fields.FIRST_NAME, fields.LAST_NAME, status, fields.EMAIL,
           departmentId, fields.JOB_TITLE, userId]
      tags: [users]
      summary: Searches users by their profile fields, a numbered page at a time.
      description: |-
        The one listing that can filter on any profile field. The response carries a page number, but
        the vendor does not say how to ask for one: `page` and `pageSize` in the body are inferred.
        Take status 3 to cover both inactive users and former employees.

        The client asks for JSON, as the only known integration does. Nobody has seen this response
        in XML.
      x-evidence: integration
      x-input:
        values:
          profileFieldsDateRange.to: {not-before: profileFieldsDateRange.from}
      x-idempotent: true
      x-pagination:
        items: userProfiles
        number: {request: page, response: pageNumber, first: 1, total: totalUsersNumber, size: pageSize}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "request-models.yaml#/components/schemas/UserSearch"}
            example:
              departments: [43ee9b79-e7f1-4365-a814-abeaf21cdd96]
              groups: [a731c918-5454-4be2-8e14-1f9b485ba0fe]
              logins: [ines.moreau, tomas.berg]
              emails: [ines.moreau@example.com, tomas.berg@example.com]
              profileFields:
                - {name: JOB_TITLE, values: [Warehouse lead, Dispatcher]}
              profileFieldsDateRange:
                - {name: USER_DEFINED_FIELD2, from: "2023-01-01", to: "2024-12-31"}
              page: 1
              pageSize: 200
      responses:
        "200":
          description: One page of profiles.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/UserSearchPage"}
              examples:
                typical: {externalValue: examples/get-paged-users-list.response.json}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /users/find_existing:
    post:
      operationId: FindExistingUsers
      tags: [users]
      summary: Tells which of the given IDs belong to users of the account.
      description: >-
        Useful before a call that one stale ID could fail as a whole. It is unconfirmed whether
        inactive users and former employees count as existing.
      x-evidence: vendor-openapi
      x-idempotent: true
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "request-models.yaml#/components/schemas/UserBatch"}
            example:
              userIds: [24d9e419-cc50-49a0-b625-26fb0651a309, 3bcc3754-1920-4361-9082-b24a4a3aa93f]
      responses:
        "200":
          description: The IDs that were found.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: id}}
              example: [24d9e419-cc50-49a0-b625-26fb0651a309]
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    UsersInDepartments:
      name: departments[]
      in: query
      description: Only users in these departments.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/DepartmentId"}}
      example: [43ee9b79-e7f1-4365-a814-abeaf21cdd96]
    UsersInGroups:
      name: groups[]
      in: query
      description: Only members of these groups.
      schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/GroupId"}}
      example: [a731c918-5454-4be2-8e14-1f9b485ba0fe]
    UsersWithLogins:
      name: logins[]
      in: query
      description: Only users with these logins.
      schema: {type: array, items: {type: string}}
      example: [ines.moreau, tomas.berg]
    UsersWithEmails:
      name: emails[]
      in: query
      description: Only users with these email addresses.
      schema: {type: array, items: {type: string}}
      example: [ines.moreau@example.com]
