# Groups of users: plain ones with a list of members, and smart ones filled by rules.
paths:
  /group:
    get:
      operationId: GetGroups
      tags: [groups]
      summary: Reads all groups in one response.
      description: >-
        Gives plain and smart groups alike, without their members. To read them in pages, use
        `list_groups`.
      x-evidence: sample
      responses:
        "200":
          description: The groups.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items: {$ref: "models.yaml#/components/schemas/Group", xml: {name: group}}
              examples:
                typical: {externalValue: examples/get-groups.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      operationId: AddGroup
      x-command: add
      tags: [groups]
      summary: Creates a plain group and returns its ID.
      description: >-
        Its first members can be named in the same call. For a group filled by rules, use
        `add_smart_group`.
      x-evidence: sample
      x-input:
        once: name
        gather: userIds
        values:
          name: {alias: [group, Group name]}
          userIds: {alias: [member, members]}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/NewGroup"}
            examples:
              typical: {externalValue: examples/add-group.request.xml}
      responses:
        "201":
          description: The ID of the new group.
          content:
            application/xml:
              schema: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/add-group.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /groups:
    get:
      operationId: ListGroups
      x-command:
        name: list
        columns: [name, isSmart, groupId]
      x-names: {id: groupId, names: [name]}
      tags: [groups]
      summary: Lists groups, a page at a time.
      description: >-
        Gives plain and smart groups alike, without their members, which `get_group` reads.
      x-evidence: sample
      x-pagination: {items: groups, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
      responses:
        "200":
          description: One page of groups.
          content:
            application/xml:
              schema: {$ref: "models.yaml#/components/schemas/GroupsPage"}
              examples:
                typical: {externalValue: examples/list-groups.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /group/{groupId}:
    get:
      operationId: GetGroup
      x-command: get
      tags: [groups]
      summary: Reads one group with its members.
      description: >-
        A course author is told how many members there are but not who they are, so an empty
        `userIds` does not mean an empty group. Compare it with `usersCount`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/GroupIdInPath"
      responses:
        "200":
          description: The group.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [group]
                properties:
                  group:
                    $ref: "models.yaml#/components/schemas/GroupDetails"
                    description: The group.
                    x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/get-group.response.xml}
                logisticsStaff:
                  externalValue: examples/groups/logistics-staff.xml
                  x-when: {groupId: bf5bf1b9-a5d4-4565-a925-92140c92f9fd}
                salesTeam:
                  externalValue: examples/groups/sales-team.xml
                  x-when: {groupId: 9531985d-5d9d-49f8-9818-e811892f902b}
                mentors:
                  externalValue: examples/groups/mentors.xml
                  x-when: {groupId: 7c48e1d3-52ab-4e07-9f61-0b3d8a6c25e9}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      operationId: UpdateGroup
      x-command: update
      tags: [groups]
      summary: Renames a group.
      description: >-
        To change who is in it, use `update_group_members`, or `edit_smart_group` for a smart
        group.
      x-evidence: sample
      x-input: {key: groupId}
      parameters:
        - $ref: "#/components/parameters/GroupIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/GroupUpdate"}
            examples:
              typical: {externalValue: examples/update-group.request.xml}
      responses:
        "200": {description: The group was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveGroup
      x-command: delete
      tags: [groups]
      summary: Deletes a group permanently.
      description: >-
        The API has no call that brings a deleted group back. To take out one member, use
        `remove_user_from_groups`.
      x-evidence: vendor-openapi
      x-destructive: true
      parameters:
        - $ref: "#/components/parameters/GroupIdInPath"
      responses:
        "204": {description: The group was deleted.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /group/{groupId}/members:
    post:
      operationId: UpdateGroupMembers
      x-command: set-members
      tags: [groups]
      summary: Replaces all the members of a group, removing everyone who is not in the list.
      description: |-
        An empty list empties the group.

        To add one person, set `groupIds` in `add_user` or `update_user_profile`. Do not read the
        members and send them back with one more, because that removes anyone who was added in the
        meantime. To take one person out, use `remove_user_from_groups`.
      x-evidence: sample
      x-destructive: true
      x-input:
        key: groupId
        gather: userIds
        values:
          userIds:
            alias: [member, members]
            replaces: {operation: GetGroup, list: userIds, count: usersCount}
      parameters:
        - $ref: "#/components/parameters/GroupIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/GroupMembersUpdate"}
            examples:
              typical: {externalValue: examples/update-group-members.request.xml}
      responses:
        "200": {description: The members were set.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /group/smart:
    post:
      operationId: AddSmartGroup
      tags: [groups]
      summary: Creates a smart group and returns its ID.
      description: >-
        Its members are the users who match its rules on departments, groups and profile fields.
        A user must match every set of conditions, and matches a set by any one of its rules.
      x-evidence: sample
      x-input: {once: name}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/NewSmartGroup"}
            examples:
              typical: {externalValue: examples/add-smart-group.request.xml}
      responses:
        "201":
          description: The ID of the new group.
          content:
            application/xml:
              schema: {$ref: "../common.yaml#/components/schemas/GroupId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/add-smart-group.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /group/smart/{groupId}:
    post:
      operationId: EditSmartGroup
      tags: [groups]
      summary: Replaces all the rules of a smart group, and so its members, and can rename it.
      description: >-
        Rules are required even to change only the name. Send all that the group should have;
        `get_smart_group_rules` reads the current ones.
      x-evidence: sample
      x-destructive: true
      x-input: {key: groupId}
      parameters:
        - $ref: "#/components/parameters/SmartGroupIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/SmartGroupUpdate"}
            examples:
              typical: {externalValue: examples/edit-smart-group.request.xml}
      responses:
        "200": {description: The group was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /group/smart/{groupId}/rules:
    get:
      operationId: GetSmartGroupRules
      tags: [groups]
      summary: Reads the rules that fill a smart group.
      description: For the users who match them, use `get_group`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/SmartGroupIdInPath"
      responses:
        "200":
          description: The group's rules.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [smartGroupRules]
                properties:
                  smartGroupRules:
                    $ref: "models.yaml#/components/schemas/SmartGroupRules"
                    description: The group's rules.
              examples:
                typical: {externalValue: examples/get-smart-group-rules.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    GroupIdInPath:
      name: groupId
      in: path
      required: true
      description: The group.
      schema: {$ref: "../common.yaml#/components/schemas/GroupId"}
      example: a731c918-5454-4be2-8e14-1f9b485ba0fe
    SmartGroupIdInPath:
      name: groupId
      in: path
      required: true
      description: The smart group.
      schema: {$ref: "../common.yaml#/components/schemas/GroupId"}
      example: bf5bf1b9-a5d4-4565-a925-92140c92f9fd
