# The bodies that the user operations send.
components:
  schemas:
    NewUser:
      description: A user to create.
      type: object
      xml: {name: request}
      required: [departmentId, fields]
      properties:
        departmentId:
          $ref: "../common.yaml#/components/schemas/DepartmentId"
          description: The department to put the user in.
        password: {type: string, format: password, description: The user's first password.}
        fields:
          $ref: "#/components/schemas/NewUserFields"
          description: The login and other profile fields.
        role:
          $ref: "models.yaml#/components/schemas/RoleType"
          description: >-
            The kind of role to give the user. `custom` needs `roleId` as well. The vendor's .com
            help pages make a publisher with `custom` and that role's ID.
        roleId:
          $ref: "../common.yaml#/components/schemas/RoleId"
          description: The role to give the user. Required when `role` is `custom`.
        manageableDepartmentIds:
          description: >-
            The departments the user is to manage. Required for a department administrator, a
            publisher or a custom role.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: id}}
        groupIds:
          description: >-
            The groups to put the user in. It is unconfirmed whether the server reads this or
            `groups`, so a request should have both, and the command sends both.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: id}}
        groups:
          description: >-
            The groups to put the user in, under the name in the vendor's help. It is unconfirmed
            whether the server reads this or `groupIds`, so set both.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: id}}
        roles:
          description: >-
            The roles the user is to hold. The vendor's SOAP API takes at most two, one of which is
            Learner, and lets this list override `role`. The XML form of the list is unconfirmed.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/RoleAssignment", xml: {name: userRole}}
        sendLoginEmail: {type: boolean, description: Whether to invite the user by email.}
        invitationMessage:
          description: The text of the email. Required when `sendLoginEmail` is true.
          type: string
        sendLoginSMS: {type: boolean, description: Whether to invite the user by text message.}
        invitationSMSMessage:
          description: The text of the message. Required when `sendLoginSMS` is true.
          type: string

    NewUserFields:
      description: >-
        The profile fields of a new user. Any other field of the account goes beside these under its
        own name. The standard fields are written in lower case, though they are read in upper case.
        Nothing shows that a custom field's name should be changed, so write it as
        `get_user_profile_fields` gives it, as in `USER_FIELD_xPH1D`.
      type: object
      required: [login]
      properties:
        login: {type: string, description: The name that the user signs in with.}
        email: {type: string, description: The user's email address.}
        first_name: {type: string, description: The user's given name.}
        last_name: {type: string, description: The user's family name.}
        job_title: {type: string, description: The user's job title.}
        phone: {type: string, description: The user's phone number.}
        country: {type: string, description: The user's country.}
      additionalProperties: {type: string}
      x-ignore-case: true

    UserUpdate:
      description: Changes to a user. Set what should change, and the login in `fields`.
      type: object
      xml: {name: request}
      properties:
        departmentId:
          $ref: "../common.yaml#/components/schemas/DepartmentId"
          description: The department to move the user to.
        fields:
          $ref: "#/components/schemas/UserFieldsUpdate"
          description: The profile fields to overwrite.
        role:
          $ref: "models.yaml#/components/schemas/RoleType"
          description: >-
            The kind of role to give the user. `custom` needs `roleId` as well. The vendor's .com
            help pages make a publisher with `custom` and that role's ID.
        roleId:
          $ref: "../common.yaml#/components/schemas/RoleId"
          description: The role to give the user.
        manageableDepartmentIds:
          description: >-
            The departments the user is to manage. Required for a department administrator, a
            publisher or a custom role.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: id}}
        groupIds:
          description: The groups the user is to be in.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: id}}
        roles:
          description: >-
            The roles the user is to hold. The vendor's SOAP API takes at most two, one of which is
            Learner, and lets this list override `role`. The XML form of the list is unconfirmed.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/RoleAssignment", xml: {name: userRole}}

    UserFieldsUpdate:
      description: >-
        The profile fields to overwrite. Always include `login`. Any other field of the account goes
        beside these under its own name. The standard fields are written in lower case, though they
        are read in upper case. Nothing shows that a custom field's name should be changed, so write
        it as `get_user_profile_fields` gives it, as in `USER_FIELD_xPH1D`.
      type: object
      properties:
        login: {type: string, description: The name that the user signs in with.}
        email: {type: string, description: The user's email address.}
        first_name: {type: string, description: The user's given name.}
        last_name: {type: string, description: The user's family name.}
        job_title: {type: string, description: The user's job title.}
        phone: {type: string, description: The user's phone number.}
        country: {type: string, description: The user's country.}
      additionalProperties: {type: string}
      x-ignore-case: true

    RoleAssignment:
      description: A role to give to a user.
      type: object
      xml: {name: userRole}
      required: [roleId]
      properties:
        roleId: {$ref: "../common.yaml#/components/schemas/RoleId", description: The role.}
        roleType:
          $ref: "models.yaml#/components/schemas/RoleType"
          description: The kind of role.
        manageableDepartmentIds:
          description: The departments the user is to manage in this role.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: id}}

    UserPasswordUpdate:
      description: A new password for a user.
      type: object
      xml: {name: request}
      required: [password]
      properties:
        password: {type: string, format: password, description: The new password.}

    GroupsToLeave:
      description: The groups to take a user out of.
      type: object
      xml: {name: request}
      required: [groupIds]
      properties:
        groupIds:
          description: The groups.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: id}}

    UserBatch:
      description: The users that one call acts on.
      type: object
      xml: {name: request}
      required: [userIds]
      properties:
        # In XML, `userIds` repeats with one ID in each, unlike the ID lists of other bodies.
        userIds:
          description: The users.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: userIds}}

    UserFilter:
      description: Which users to list. With nothing set, all are listed.
      type: object
      xml: {name: request}
      properties:
        departments:
          description: Only users in these departments.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: departments}}
        groups:
          description: Only members of these groups.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: groups}}
        logins:
          description: Only users with these logins.
          type: array
          items: {type: string, xml: {name: logins}}
        emails:
          description: Only users with these email addresses.
          type: array
          items: {type: string, xml: {name: emails}}
        userIds:
          description: Only the users with these IDs.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: userIds}}
        pageSize:
          description: The most users that one page may hold. Inferred.
          type: integer
          format: int32
          minimum: 1
        pageToken:
          description: >-
            Where to continue from, as the previous page's `nextPageToken` gave it. Inferred.
          type: string

    UserSearch:
      description: Which users to search for. With nothing set, all are found.
      type: object
      xml: {name: request}
      properties:
        departments:
          description: Only users in these departments.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: departments}}
        groups:
          description: Only members of these groups.
          type: array
          items: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: groups}}
        logins:
          description: Only users with these logins.
          type: array
          items: {type: string, xml: {name: logins}}
        emails:
          description: Only users with these email addresses.
          type: array
          items: {type: string, xml: {name: emails}}
        profileFields:
          description: Only users whose profile fields hold the given values.
          type: array
          items: {$ref: "#/components/schemas/ProfileFieldFilter", xml: {name: profileFields}}
        profileFieldsDateRange:
          description: Only users whose date fields fall in the given ranges.
          type: array
          items:
            $ref: "#/components/schemas/ProfileFieldDateRange"
            xml: {name: profileFieldsDateRange}
        page:
          description: The number of the page to read, from 1. Inferred.
          type: integer
          format: int32
          minimum: 1
        pageSize:
          description: The most users that one page may hold. Inferred.
          type: integer
          format: int32
          minimum: 1

    ProfileFieldFilter:
      description: The values to look for in one profile field.
      type: object
      required: [name, values]
      properties:
        name: {type: string, description: The field's name.}
        values:
          description: The values that match.
          type: array
          items: {type: string, xml: {name: values}}

    ProfileFieldDateRange:
      description: The days to look for in a date field. Whether the ends count is unconfirmed.
      type: object
      required: [name, from, to]
      properties:
        name: {type: string, description: The field's name.}
        from: {type: string, format: date, description: The start of the range.}
        to: {type: string, format: date, description: The end of the range.}

    UserStatusUpdate:
      description: A new status for a user.
      type: object
      xml: {name: request}
      required: [status]
      properties:
        status:
          $ref: "models.yaml#/components/schemas/UserStatusV2"
          description: The status to set.

    ScheduledUserDeactivation:
      description: When a user is to become inactive.
      type: object
      xml: {name: request}
      required: [date]
      properties:
        date: {type: string, format: date, description: The day of the deactivation.}

    ScheduledUserTermination:
      description: When a user's employment is to end.
      type: object
      xml: {name: request}
      required: [date]
      properties:
        date: {type: string, format: date, description: The day the employment ends.}

    WorkLeaveBatch:
      description: The leave to record for several users.
      type: object
      xml: {name: request}
      required: [workLeaveStatuses]
      properties:
        workLeaveStatuses:
          description: One entry for each user.
          type: array
          items: {$ref: "#/components/schemas/WorkLeaveUpdate", xml: {name: workLeaveStatuses}}

    WorkLeaveUpdate:
      description: The leave to record for one user.
      type: object
      required: [userId, workLeaveReason]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: Who is away.}
        workLeaveReason:
          $ref: "models.yaml#/components/schemas/WorkLeaveReason"
          description: Why they are away.
        startDate: {type: string, format: date, description: The day the leave starts.}
        endDate: {type: string, format: date, description: The day the leave ends.}

    UserSubordinationUpdate:
      description: Whom a user is to report to.
      type: object
      xml: {name: request}
      required: [subordination]
      properties:
        subordination:
          $ref: "#/components/schemas/SubordinationUpdate"
          description: The user's supervisor.
        coSubordination:
          $ref: "#/components/schemas/SubordinationUpdate"
          description: The user's functional manager.

    SubordinationUpdate:
      description: A supervisor or functional manager to set for a user or a department.
      type: object
      required: [subordinationType]
      properties:
        subordinationType:
          $ref: "models.yaml#/components/schemas/SubordinationType"
          description: How that person is chosen.
        supervisorId:
          $ref: "../common.yaml#/components/schemas/UserId"
          description: That person. Needed with the type `manual`, and with no other.
