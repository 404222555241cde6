# What the user operations return, and the enums that their requests share.
components:
  schemas:
    UserProfileBase:
      description: What both versions of a profile hold, which is everything but the status.
      type: object
      required: [userId, role, departmentId, addedDate]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The user's ID.}
        role:
          $ref: "#/components/schemas/RoleType"
          description: The kind of role the user has. `userRoles` lists each role they hold.
        roleId: {$ref: "../common.yaml#/components/schemas/RoleId", description: The ID of that role.}
        departmentId:
          $ref: "../common.yaml#/components/schemas/DepartmentId"
          description: The department the user belongs to.
        fields:
          $ref: "#/components/schemas/ProfileFields"
          description: The login, name, email address and other profile fields.
        addedDate: {type: string, format: date, description: The day the user was created.}
        lastLoginDate: {type: string, format: date, description: The day the user last signed in.}
        groups:
          description: The groups the user is in.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: id}}
        manageableDepartmentIds:
          description: The departments the user manages.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: id}}
        userRoles:
          description: The roles the user holds, each with the departments it covers.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/UserRole", xml: {name: userRole}}
        subordination:
          $ref: "#/components/schemas/Subordination"
          description: The user's supervisor.
        coSubordination:
          $ref: "#/components/schemas/Subordination"
          description: The user's functional manager.
        workLeaveStatus:
          $ref: "#/components/schemas/WorkLeaveStatus"
          description: The leave recorded for the user, if any.
        securityPolicyAcceptanceDate:
          description: The day the user accepted the security policy.
          type: string
          format: date
        personalDataConsentAcceptanceDate:
          description: >-
            The day the user agreed to the use of their personal data. The vendor gives this name
            for the first version of the profile; check `privacyPolicyConsentAcceptanceDate` too.
          type: string
          format: date
        privacyPolicyConsentAcceptanceDate:
          description: >-
            The day the user agreed to the privacy policy. The vendor gives this name for the v2
            profile; check `personalDataConsentAcceptanceDate` too.
          type: string
          format: date

    UserProfile:
      description: A user, with a status that does not tell inactive users from former employees.
      xml: {name: userProfile}
      allOf:
        - $ref: "#/components/schemas/UserProfileBase"
        - type: object
          required: [status]
          properties:
            status:
              $ref: "#/components/schemas/UserStatus"
              description: Whether the user is active.

    UserProfileV2:
      description: A user, with a status that tells inactive users from former employees.
      xml: {name: userProfile}
      allOf:
        - $ref: "#/components/schemas/UserProfileBase"
        - type: object
          required: [status]
          properties:
            status:
              $ref: "#/components/schemas/UserStatusV2"
              description: Whether the user is active, inactive or no longer employed.

    UserStatus:
      description: >-
        A user's status as the calls without v2 report it, where 3 has two meanings. The
        unconfirmed values 2 (deleted) and 4 (not yet confirmed) have no name here.
      type: integer
      enum: [1, 3, 5]
      x-enum-varnames: [Active, InactiveOrEmploymentEnded, EmploymentEnded]
      x-enum-descriptions:
        - The user is active.
        - The user is inactive, or their employment has ended. The v2 calls say which.
        - The user's employment has ended. The vendor lists this value, but says that these calls
          report 3 in its place.

    UserStatusV2:
      description: >-
        A user's status with one meaning for each value, as the v2 calls report it and as
        requests give it.
      type: integer
      enum: [1, 3, 5]
      x-enum-varnames: [Active, Inactive, EmploymentEnded]
      x-enum-descriptions:
        - The user is active.
        - The user is blocked, but not marked as having left.
        - The user's employment has ended.

    ProfileFields:
      description: The fields of a profile, as name and value pairs.
      type: array
      xml: {name: fields, wrapped: true}
      items: {$ref: "#/components/schemas/ProfileField", xml: {name: field}}
      x-lookup:
        name: name
        value: value
        known: [LOGIN, EMAIL, FIRST_NAME, LAST_NAME, PHONE, JOB_TITLE, COUNTRY]

    ProfileField:
      description: One field of a profile.
      type: object
      xml: {name: field}
      required: [name]
      properties:
        name:
          description: >-
            The field's name, such as `EMAIL` or `USER_DEFINED_FIELD2`. Some accounts may give it
            in lower case.
          type: string
        value: {type: string, description: What the field holds. Empty if it is not filled in.}

    RoleType:
      description: >-
        A kind of role. The vendor's EU help pages have their own names for several kinds, for
        reading and writing alike, so match both spellings.
      type: string
      enum:
        - learner
        - administrator
        - department_administrator
        - publisher
        - custom
        - owner
        - supervisor
        - learners
        - account_administrators
        - department_administrators
        - course_authors
        - studio_author
      x-enum-descriptions:
        - Takes courses.
        - Administers the whole account.
        - Administers certain departments and those below them.
        - Authors courses.
        - A role that the account has defined. The role ID says which.
        - Owns the account.
        - Supervises other users. Named on the EU help pages only.
        - The EU help pages' name for a learner.
        - The EU help pages' name for an account administrator.
        - The EU help pages' name for a department administrator.
        - The EU help pages' name for a course author.
        - A studio author. The role is known only from a second-hand report of October 2026.

    UserRole:
      description: A role that a user holds.
      type: object
      xml: {name: userRole}
      required: [roleId]
      properties:
        roleId: {$ref: "../common.yaml#/components/schemas/RoleId", description: The role.}
        roleType: {$ref: "#/components/schemas/RoleType", description: The kind of role.}
        manageableDepartmentIds:
          description: The departments the user manages in this role.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: id}}

    Role:
      description: A role of the account, built in or custom.
      type: object
      xml: {name: role}
      required: [roleId]
      properties:
        roleId: {$ref: "../common.yaml#/components/schemas/RoleId", description: The role's ID.}
        type:
          $ref: "#/components/schemas/RoleType"
          description: The kind of role. That it takes the same values as in a profile is inferred.
        title: {type: string, description: The name that people see.}
        description: {type: string, description: What the role is for.}

    Subordination:
      description: Whom a user or a department reports to.
      type: object
      required: [subordinationType]
      properties:
        subordinationType:
          $ref: "#/components/schemas/SubordinationType"
          description: How the supervisor or functional manager is chosen.
        supervisorId:
          $ref: "../common.yaml#/components/schemas/UserId"
          description: The supervisor or functional manager. Belongs to the type `manual`.

    SubordinationType:
      description: How a supervisor or functional manager is chosen.
      type: string
      enum: [inherit, manual, no_supervisor]
      x-enum-descriptions:
        - Taken over from the parent department.
        - The user that `supervisorId` names.
        - There is none.

    WorkLeaveStatus:
      description: A user's absence from work.
      type: object
      xml: {name: workLeaveStatus}
      required: [workLeaveReason]
      properties:
        workLeaveReason:
          $ref: "#/components/schemas/WorkLeaveReason"
          description: Why the user is away.
        startDate: {type: string, format: date, description: The day the leave starts.}
        endDate: {type: string, format: date, description: The day the leave ends.}

    WorkLeaveReason:
      description: Why a user is away from work.
      type: string
      enum:
        - OutOfTheOffice
        - OnVacation
        - PersonalLeave
        - BusinessTrip
        - SickLeave
        - ParentalLeave
        - EducationalLeave
      x-enum-descriptions:
        - Away, with no more exact reason.
        - On vacation.
        - Away for personal reasons.
        - Travelling for work.
        - Off sick.
        - Caring for a child.
        - Away to study.

    UsersPage:
      description: One page of users.
      type: object
      xml: {name: response}
      properties:
        userProfiles:
          description: The users on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/UserProfile", xml: {name: userProfile}}
        nextPageToken: {type: string, description: Asks for the next page. The last page has none.}

    UsersPageV2:
      description: One page of users, with statuses that tell inactive users from former employees.
      type: object
      xml: {name: response}
      properties:
        userProfiles:
          description: The users on this page.
          type: array
          xml: {wrapped: true}
          items:
            $ref: "#/components/schemas/UserProfileV2"
            xml: {name: userProfile}
            x-xml-aliases: [userProfileV2]
        nextPageToken: {type: string, description: Asks for the next page. The last page has none.}

    UserSearchPage:
      description: One numbered page of the users that a search found.
      type: object
      xml: {name: response}
      properties:
        pageNumber: {type: integer, format: int32, description: The number of this page.}
        totalUsersNumber:
          description: How many users match, on all pages together.
          type: integer
          format: int64
        # The client asks for JSON, and no XML of this page is known.
        # A list that is not wrapped is also read from a wrapper.
        userProfiles:
          description: The users on this page.
          type: array
          items: {$ref: "#/components/schemas/UserProfile", xml: {name: userProfile}}

    ProfileFieldId:
      description: Identifies a profile field. It need not be a UUID.
      type: string
      x-newtype: true
      examples: [USER_DEFINED_FIELD1]

    ProfileFieldDefinition:
      description: A field that the account's profiles can hold.
      type: object
      xml: {name: userFieldInfo}
      required: [userFieldInfoId, name, label, type, isUnique, isRequired, orderPriority]
      properties:
        userFieldInfoId: {$ref: "#/components/schemas/ProfileFieldId", description: The field's ID.}
        name: {type: string, description: The field's name in the API.}
        label: {type: string, description: The name that people see.}
        type: {$ref: "#/components/schemas/ProfileFieldType", description: What the field holds.}
        isUnique: {type: boolean, description: Whether each user must have a different value.}
        isRequired: {type: boolean, description: Whether the field must be filled in.}
        orderPriority: {type: integer, format: int32, description: The field's place in the order.}
        values:
          description: The values to choose from, where the field has a fixed set.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/ProfileFieldChoice", xml: {name: field}}

    ProfileFieldType:
      description: What a profile field holds.
      type: string
      enum: [login, email, first_name, last_name, job_title, string, country, phone, birthdate]
      x-enum-descriptions:
        - The name that the user signs in with.
        - An email address.
        - A given name.
        - A family name.
        - A job title.
        - Free text.
        - A country.
        - A phone number.
        - A date of birth.

    ProfileFieldChoice:
      description: One of the values that a profile field offers.
      type: object
      xml: {name: field}
      required: [name]
      properties:
        name: {type: string, description: The name of the choice.}
        value: {type: string, description: The value that goes with that name.}
