# Users: reading, changing and deleting one of them; profile fields and roles.
paths:
  /user/{userId}:
    get:
      operationId: GetUserProfile
      x-command:
        columns: [userId, fields, status, departmentId, groups, userRoles, subordination,
                  coSubordination, workLeaveStatus]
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
                    $ref: "models.yaml#/components/schemas/UserProfile"
                    description: The profile.
                    x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/get-user-profile.response.xml}
                tomas:
                  externalValue: examples/profiles/tomas.xml
                  x-when: {userId: 4bb45430-f2c0-4090-a53c-57a5b5c09b6d}
                kate:
                  externalValue: examples/profiles/kate.xml
                  x-when: {userId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069}
                henrik:
                  externalValue: examples/profiles/henrik.xml
                  x-when: {userId: f6cc0a72-f992-441e-8495-46431b3619c7}
                maren:
                  externalValue: examples/profiles/maren.xml
                  x-when: {userId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0}
                noor:
                  externalValue: examples/profiles/noor.xml
                  x-when: {userId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52}
                diego:
                  externalValue: examples/profiles/diego.xml
                  x-when: {userId: c061c321-ec76-472b-a11c-b3280511ba06}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/UserProfileForbidden"}
    post:
      operationId: UpdateUserProfile
      x-command: update
      tags: [users]
      summary: Changes a user's profile fields, department, roles or groups.
      description: |-
        Send what should change, and always send `login`. The vendor's help asks for it in every
        update, and its SOAP API asks for every required profile field except Country. One
        integration sends fewer fields, so the server may be less strict than that.

        It is unconfirmed whether a list that is sent replaces the user's list or adds to it, so
        send every entry that should remain.
      x-evidence: integration
      x-input:
        key: userId
        gather: [groupIds, manageableDepartmentIds, roles]
        values:
          fields.login: {keep: true}
          fields.email: {email: true}
          roleId: {required-when: {role: custom}}
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/UserUpdate"}
            examples:
              typical: {externalValue: examples/update-user-profile.request.xml}
      responses:
        "200": {description: The profile was changed. The status may also be 204.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveUser
      x-command: delete
      tags: [users]
      summary: Deletes a user permanently.
      description: >-
        The API has no call that brings a deleted user back. To keep the record of someone who
        has left, use `change_user_status` or `terminate_users`.
      x-evidence: table
      x-destructive: true
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      responses:
        "204": {description: The user was deleted.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /user/{userId}/v2:
    get:
      operationId: GetUserProfileV2
      x-command:
        name: get
        columns: [userId, fields, status, departmentId, groups, userRoles, subordination,
                  coSubordination, workLeaveStatus]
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
                    $ref: "models.yaml#/components/schemas/UserProfileV2"
                    description: The profile.
                    x-xml-aliases: [userProfileV2, response]
              examples:
                typical: {externalValue: examples/get-user-profile-v2.response.xml}
                tomas:
                  externalValue: examples/profiles/tomas-v2.xml
                  x-when: {userId: 4bb45430-f2c0-4090-a53c-57a5b5c09b6d}
                kate:
                  externalValue: examples/profiles/kate.xml
                  x-when: {userId: 89d73d7b-bf78-4481-8c5c-ed6e5b889069}
                henrik:
                  externalValue: examples/profiles/henrik.xml
                  x-when: {userId: f6cc0a72-f992-441e-8495-46431b3619c7}
                maren:
                  externalValue: examples/profiles/maren.xml
                  x-when: {userId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0}
                noor:
                  externalValue: examples/profiles/noor.xml
                  x-when: {userId: 5e1a7a11-dc93-466f-a6f4-d6fab890cb52}
                diego:
                  externalValue: examples/profiles/diego.xml
                  x-when: {userId: c061c321-ec76-472b-a11c-b3280511ba06}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/UserProfileForbidden"}

  /user/{userId}/password:
    post:
      operationId: UpdateUserPassword
      x-command: set-password
      tags: [users]
      summary: Replaces a user's password.
      description: The old password stops working. The request does not need to give it.
      x-evidence: sample
      x-destructive: true
      x-input: {key: userId}
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/UserPasswordUpdate"}
            examples:
              typical: {externalValue: examples/update-user-password.request.xml}
      responses:
        "200": {description: The password was set.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /user/{userId}/groups/remove:
    post:
      operationId: RemoveUserFromGroups
      tags: [users]
      summary: Removes a user from the given groups.
      description: >-
        Name only the groups to leave. To put a user in groups, use `update_user_profile`.
      x-evidence: sample
      x-destructive: true
      parameters:
        - $ref: "#/components/parameters/UserIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "request-models.yaml#/components/schemas/GroupsToLeave"}
            examples:
              typical: {externalValue: examples/remove-user-from-groups.request.xml}
      responses:
        "200": {description: The user has left the groups. The status may also be 204.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /user/profile/fields:
    get:
      operationId: GetUserProfileFields
      x-command:
        name: fields
        columns: [name, label, type, isRequired, isUnique]
      tags: [users]
      summary: Reads the definitions of the account's profile fields.
      description: >-
        Shows which fields a profile can hold, the account's own among them, and which of them
        must be filled in or be unique.
      x-evidence: sample
      x-input:
        defines:
          name: name
          label: label
          required: isRequired
          at: [fields, profileFields.name, profileFieldsDateRange.name]
      responses:
        "200":
          description: One definition for each field.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/ProfileFieldDefinition"
                  xml: {name: userFieldInfo}
              examples:
                typical: {externalValue: examples/get-user-profile-fields.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /role:
    get:
      operationId: GetRoles
      x-command:
        name: roles
        columns: [title, type, description, roleId]
      x-names: {id: roleId, names: [title]}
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
                items: {$ref: "models.yaml#/components/schemas/Role", xml: {name: role}}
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
                - roleId: b82e6d40-19c7-4a53-8e2f-74d0c5a91b36
                  type: administrator
                  title: Account Administrator
                  description: Looks after the whole account.
                - roleId: 36f675cc-81e7-4ef5-a8e2-5d940ed90475
                  type: owner
                  title: Account Owner
                  description: Owns the account and its subscription.
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    UserIdInPath:
      name: userId
      in: path
      required: true
      description: The user.
      schema: {$ref: "../common.yaml#/components/schemas/UserId"}
      example: 24d9e419-cc50-49a0-b625-26fb0651a309

  responses:
    UserProfileForbidden:
      description: >-
        The caller must be the account owner, an account administrator, or a department
        administrator or holder of a custom role who manages the user's department or one above it.
      content:
        application/xml:
          schema: {$ref: "../common.yaml#/components/schemas/ErrorResponse"}
        application/json:
          schema: {$ref: "../common.yaml#/components/schemas/ErrorResponse"}
