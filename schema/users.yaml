# Users: creating, reading, listing, changing and deleting them; profile fields and roles.
paths:
  /user/{userId}:
    get:
      operationId: GetUserProfile
      tags: [users]
      summary: Reads one user's profile.
      description: |-
        Inactive users and former employees both come back with status 3. To tell them apart,
        use `get_user_profile_v2`.

        Needs a Business subscription. Open to the account owner, account administrators,
        department administrators and custom roles. The last two see only users in the
        departments they manage and in the departments below those.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      responses:
        "200":
          description: The user's profile.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [userProfile]
                properties:
                  userProfile:
                    $ref: "users-models.yaml#/components/schemas/UserProfile"
                    description: The profile.
                    x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/users/get-user-profile.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/UserProfileForbidden"}
    post:
      operationId: UpdateUserProfile
      tags: [users]
      summary: Changes a user's profile fields, department, roles or groups.
      description: |-
        Send only what should change. The vendor's help asks for `login` in every update, yet
        updates without it are in use. It is unconfirmed whether a list that is sent replaces
        the user's list or adds to it, so send every entry that should remain.
      x-evidence: integration
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "users-requests.yaml#/components/schemas/UserUpdate"}
            examples:
              typical: {externalValue: examples/users/update-user-profile.request.xml}
      responses:
        "200": {description: The profile was changed. The status may also be 204.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveUser
      tags: [users]
      summary: Deletes a user.
      description: >-
        The API has no call that brings a deleted user back. To keep the record of someone who
        has left, use `change_user_status` or `terminate_users`.
      x-evidence: table
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      responses:
        "204": {description: The user was deleted.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /user/{userId}/v2:
    get:
      operationId: GetUserProfileV2
      tags: [users]
      summary: Reads one user's profile, telling inactive users from former employees.
      description: |-
        The status is 3 for an inactive user and 5 for one whose employment has ended. The rest
        of the profile is as `get_user_profile` gives it.

        Needs a Business subscription. Open to the account owner, account administrators,
        department administrators and custom roles. The last two see only users in the
        departments they manage and in the departments below those.
      x-evidence: table
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      responses:
        "200":
          description: The user's profile.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [userProfile]
                properties:
                  userProfile:
                    $ref: "users-models.yaml#/components/schemas/UserProfileV2"
                    description: The profile.
                    x-xml-aliases: [userProfileV2, response]
              examples:
                typical: {externalValue: examples/users/get-user-profile-v2.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/UserProfileForbidden"}

  /user:
    get:
      operationId: GetUsers
      tags: [users]
      summary: Reads all matching users in one answer.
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
                  $ref: "users-models.yaml#/components/schemas/UserProfile"
                  xml: {name: userProfile}
              examples:
                typical: {externalValue: examples/users/get-users.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    post:
      operationId: AddUser
      tags: [users]
      summary: Creates a user and returns their ID.
      description: >-
        A department and a login are enough, unless the account requires more fields, which
        `get_user_profile_fields` shows. The user can be invited by email or text message in the
        same call. A duplicate may be refused with 409; that status is unconfirmed.
      x-evidence: integration
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "users-requests.yaml#/components/schemas/NewUser"}
            examples:
              typical: {externalValue: examples/users/add-user.request.xml}
      responses:
        "201":
          description: The ID of the new user.
          content:
            application/xml:
              schema: {$ref: "common.yaml#/components/schemas/UserId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/users/add-user.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "409": {$ref: "common.yaml#/components/responses/Conflict"}

  /user/v2:
    get:
      operationId: GetUsersV2
      tags: [users]
      summary: Reads all matching users in one answer, telling inactive users from former employees.
      description: >-
        The status is 3 for an inactive user and 5 for one whose employment has ended. Above
        1000 users the vendor advises paging, as `list_users_v2` does.
      x-evidence: integration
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
                  $ref: "users-models.yaml#/components/schemas/UserProfileV2"
                  xml: {name: userProfile}
                  x-xml-aliases: [userProfileV2]
              examples:
                typical: {externalValue: examples/users/get-users-v2.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /users:
    get:
      operationId: ListUsers
      tags: [users]
      summary: Lists users, a page at a time.
      description: >-
        Replaced by `list_users_v2`. Here inactive users and former employees both come back
        with status 3.
      deprecated: true
      x-evidence: sample
      x-pagination: {items: userProfiles, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/UsersInDepartments"
        - $ref: "#/components/parameters/UsersInGroups"
        - $ref: "#/components/parameters/UsersWithLogins"
        - $ref: "#/components/parameters/UsersWithEmails"
      responses:
        "200":
          description: One page of profiles.
          content:
            application/xml:
              schema: {$ref: "users-models.yaml#/components/schemas/UsersPage"}
              examples:
                typical: {externalValue: examples/users/list-users.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /users/v2:
    get:
      operationId: ListUsersV2
      tags: [users]
      summary: Lists users, a page at a time, telling inactive users from former employees.
      description: >-
        The call to use for reading a whole account. The status is 3 for an inactive user and 5
        for one whose employment has ended. For filters too long for a URL, use
        `list_users_v2_by_post`.
      x-evidence: vendor-openapi
      x-pagination: {items: userProfiles, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/UsersInDepartments"
        - $ref: "#/components/parameters/UsersInGroups"
        - $ref: "#/components/parameters/UsersWithLogins"
        - $ref: "#/components/parameters/UsersWithEmails"
        - name: userIds[]
          in: query
          description: Only the users with these IDs.
          schema: {type: array, items: {$ref: "common.yaml#/components/schemas/UserId"}}
          example: [24d9e419-cc50-49a0-b625-26fb0651a309, 4bb45430-f2c0-4090-a53c-57a5b5c09b6d]
      responses:
        "200":
          description: One page of profiles.
          content:
            application/xml:
              schema: {$ref: "users-models.yaml#/components/schemas/UsersPageV2"}
              examples:
                typical: {externalValue: examples/users/list-users-v2.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    post:
      operationId: ListUsersV2ByPost
      tags: [users]
      summary: Lists users, a page at a time, with the filters in the body.
      description: >-
        Like `list_users_v2`, for filters too long for a URL. The answer is a page, but the
        vendor does not say how to ask for the next one: `pageSize` and `pageToken` in the body
        are inferred. So is that the body may be JSON, since the vendor's OpenAPI document names
        only XML.
      x-evidence: vendor-openapi
      x-idempotent: true
      x-pagination: {items: userProfiles, token: {request: pageToken, response: nextPageToken}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "users-requests.yaml#/components/schemas/UserFilter"}
            example:
              departments: [43ee9b79-e7f1-4365-a814-abeaf21cdd96]
              groups: [a731c918-5454-4be2-8e14-1f9b485ba0fe]
              logins: [ines.moreau, tomas.berg]
              emails: [ines.moreau@example.com, tomas.berg@example.com]
              userIds: [24d9e419-cc50-49a0-b625-26fb0651a309]
              pageSize: 500
      responses:
        "200":
          description: One page of profiles.
          content:
            application/xml:
              schema: {$ref: "users-models.yaml#/components/schemas/UsersPageV2"}
              examples:
                typical: {externalValue: examples/users/list-users-v2.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /user/list:
    post:
      operationId: GetPagedUsersList
      tags: [users]
      summary: Searches users by their profile fields, a numbered page at a time.
      description: >-
        The one listing that can filter on any profile field. The answer carries a page number,
        but the vendor does not say how to ask for one: `page` and `pageSize` in the body are
        inferred. Take status 3 to cover both inactive users and former employees.
      x-evidence: integration
      x-idempotent: true
      x-pagination:
        items: userProfiles
        number: {request: page, response: pageNumber, first: 1, total: totalUsersNumber}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "users-requests.yaml#/components/schemas/UserSearch"}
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
            application/xml:
              schema: {$ref: "users-models.yaml#/components/schemas/UserSearchPage"}
              examples:
                typical: {externalValue: examples/users/get-paged-users-list.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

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
            schema: {$ref: "users-requests.yaml#/components/schemas/UserBatch"}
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
                items: {$ref: "common.yaml#/components/schemas/UserId", xml: {name: id}}
              example: [24d9e419-cc50-49a0-b625-26fb0651a309]
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /user/{userId}/password:
    post:
      operationId: UpdateUserPassword
      tags: [users]
      summary: Sets a user's password.
      description: Overwrites the current password, which the request does not need to give.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "users-requests.yaml#/components/schemas/UserPasswordUpdate"}
            examples:
              typical: {externalValue: examples/users/update-user-password.request.xml}
      responses:
        "200": {description: The password was set.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /user/{userId}/groups/remove:
    post:
      operationId: RemoveUserFromGroups
      tags: [users]
      summary: Takes a user out of the given groups.
      description: Name only the groups to leave. To put a user in groups, use `update_user_profile`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "users-requests.yaml#/components/schemas/GroupsToLeave"}
            examples:
              typical: {externalValue: examples/users/remove-user-from-groups.request.xml}
      responses:
        "200": {description: The user has left the groups. The status may also be 204.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /user/profile/fields:
    get:
      operationId: GetUserProfileFields
      tags: [users]
      summary: Reads the definitions of the account's profile fields.
      description: >-
        Shows which fields a profile can hold, the account's own among them, and which of them
        must be filled in or be unique.
      x-evidence: sample
      responses:
        "200":
          description: One definition for each field.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "users-models.yaml#/components/schemas/ProfileFieldDefinition"
                  xml: {name: userFieldInfo}
              examples:
                typical: {externalValue: examples/users/get-user-profile-fields.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /role:
    get:
      operationId: GetRoles
      tags: [users]
      summary: Reads the account's roles.
      description: Gives the titles behind the role IDs in profiles, and the ID to assign a role by.
      x-evidence: vendor-openapi
      responses:
        "200":
          description: The roles.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "users-models.yaml#/components/schemas/Role", xml: {name: role}}
              example:
                - roleId: 11bca917-b06b-4be3-8500-0f35b37246ee
                  type: learner
                  title: Learner
                  description: Takes the courses they are enrolled in.
                - roleId: 12ed8af6-f1d3-41cb-810c-b24c3b1ccf4f
                  type: department_administrator
                  title: Department Administrator
                  description: Looks after the people of chosen departments.
                - roleId: f8420283-d46a-4216-953e-1695c76d0b76
                  type: custom
                  title: Safety auditor
                  description: Reads the results of safety courses.
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    UserIdInPath:
      name: userId
      in: path
      required: true
      description: The user.
      schema: {$ref: "common.yaml#/components/schemas/UserId"}
      example: 24d9e419-cc50-49a0-b625-26fb0651a309
    UsersInDepartments:
      name: departments[]
      in: query
      description: Only users in these departments.
      schema: {type: array, items: {$ref: "common.yaml#/components/schemas/DepartmentId"}}
      example: [43ee9b79-e7f1-4365-a814-abeaf21cdd96]
    UsersInGroups:
      name: groups[]
      in: query
      description: Only members of these groups.
      schema: {type: array, items: {$ref: "common.yaml#/components/schemas/GroupId"}}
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

  responses:
    UserProfileForbidden:
      description: >-
        The caller must be the account owner, an account administrator, or a department
        administrator or holder of a custom role who manages the user's department or one above it.
      content:
        application/xml:
          schema: {$ref: "common.yaml#/components/schemas/ErrorResponse"}
        application/json:
          schema: {$ref: "common.yaml#/components/schemas/ErrorResponse"}
