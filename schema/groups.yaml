# Groups of users: plain ones with a list of members, and smart ones filled by rules.
paths:
  /group:
    get:
      operationId: GetGroups
      tags: [groups]
      summary: Reads all groups in one answer.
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
                items: {$ref: "#/components/schemas/Group", xml: {name: group}}
              examples:
                typical: {externalValue: examples/groups/get-groups.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    post:
      operationId: AddGroup
      tags: [groups]
      summary: Creates a plain group and returns its ID.
      description: >-
        Its first members can be named in the same call. For a group filled by rules, use
        `add_smart_group`.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/NewGroup"}
            examples:
              typical: {externalValue: examples/groups/add-group.request.xml}
      responses:
        "201":
          description: The ID of the new group.
          content:
            application/xml:
              schema: {$ref: "common.yaml#/components/schemas/GroupId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/groups/add-group.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /groups:
    get:
      operationId: ListGroups
      tags: [groups]
      summary: Lists groups, a page at a time.
      description: Gives plain and smart groups alike, without their members, which `get_group` reads.
      x-evidence: sample
      x-pagination: {items: groups, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
      responses:
        "200":
          description: One page of groups.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/GroupsPage"}
              examples:
                typical: {externalValue: examples/groups/list-groups.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /group/{groupId}:
    get:
      operationId: GetGroup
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
                    $ref: "#/components/schemas/GroupDetails"
                    description: The group.
                    x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/groups/get-group.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    post:
      operationId: UpdateGroup
      tags: [groups]
      summary: Renames a group.
      description: >-
        To change who is in it, use `update_group_members`, or `edit_smart_group` for a smart
        group.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/GroupIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/GroupUpdate"}
            examples:
              typical: {externalValue: examples/groups/update-group.request.xml}
      responses:
        "200": {description: The group was changed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveGroup
      tags: [groups]
      summary: Deletes a group.
      description: >-
        The API has no call that brings a deleted group back. To take out one member, use
        `remove_user_from_groups`.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "#/components/parameters/GroupIdInPath"
      responses:
        "204": {description: The group was deleted.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /group/{groupId}/members:
    post:
      operationId: UpdateGroupMembers
      tags: [groups]
      summary: Sets the members of a group.
      description: >-
        It is unconfirmed whether members left out of the list stay in the group, so send
        everyone who should be in it. `get_group` reads the current members.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/GroupIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/GroupMembersUpdate"}
            examples:
              typical: {externalValue: examples/groups/update-group-members.request.xml}
      responses:
        "200": {description: The members were set.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /group/smart:
    post:
      operationId: AddSmartGroup
      tags: [groups]
      summary: Creates a smart group and returns its ID.
      description: >-
        Its members are the users who match its rules on departments, groups and profile fields.
        How several rules combine is unconfirmed, so check the result with `get_group`.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/NewSmartGroup"}
            examples:
              typical: {externalValue: examples/groups/add-smart-group.request.xml}
      responses:
        "201":
          description: The ID of the new group.
          content:
            application/xml:
              schema: {$ref: "common.yaml#/components/schemas/GroupId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/groups/add-smart-group.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /group/smart/{groupId}:
    post:
      operationId: EditSmartGroup
      tags: [groups]
      summary: Sets a smart group's rules, and can rename it.
      description: >-
        Rules are required even to change only the name. Send all that the group should have;
        `get_smart_group_rules` reads the current ones.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/SmartGroupIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/SmartGroupUpdate"}
            examples:
              typical: {externalValue: examples/groups/edit-smart-group.request.xml}
      responses:
        "200": {description: The group was changed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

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
                    $ref: "#/components/schemas/SmartGroupRules"
                    description: The group's rules.
              examples:
                typical: {externalValue: examples/groups/get-smart-group-rules.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    GroupIdInPath:
      name: groupId
      in: path
      required: true
      description: The group.
      schema: {$ref: "common.yaml#/components/schemas/GroupId"}
      example: a731c918-5454-4be2-8e14-1f9b485ba0fe
    SmartGroupIdInPath:
      name: groupId
      in: path
      required: true
      description: The smart group.
      schema: {$ref: "common.yaml#/components/schemas/GroupId"}
      example: bf5bf1b9-a5d4-4565-a925-92140c92f9fd

  schemas:
    Group:
      description: A group of users, without its members.
      type: object
      xml: {name: group}
      required: [groupId, name, isSmart]
      properties:
        groupId: {$ref: "common.yaml#/components/schemas/GroupId", description: The group's ID.}
        name: {type: string, description: The group's name.}
        isSmart: {type: boolean, description: Whether rules decide who is in the group.}

    GroupDetails:
      description: A group of users, with its members.
      type: object
      xml: {name: group}
      required: [groupId, name, isSmart, usersCount]
      properties:
        groupId: {$ref: "common.yaml#/components/schemas/GroupId", description: The group's ID.}
        name: {type: string, description: The group's name.}
        isSmart: {type: boolean, description: Whether rules decide who is in the group.}
        usersCount: {type: integer, format: int64, description: How many members the group has.}
        userIds:
          description: The members. Empty for a caller who may see only how many there are.
          type: array
          xml: {wrapped: true}
          items: {$ref: "common.yaml#/components/schemas/UserId", xml: {name: id}}

    GroupsPage:
      description: One page of groups.
      type: object
      xml: {name: response}
      properties:
        groups:
          description: The groups on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/Group", xml: {name: group}}
        nextPageToken: {type: string, description: Asks for the next page. The last page has none.}

    NewGroup:
      description: A plain group to create.
      type: object
      xml: {name: request}
      required: [name]
      properties:
        name: {type: string, description: The group's name.}
        userIds:
          description: Its first members.
          type: array
          xml: {wrapped: true}
          items: {$ref: "common.yaml#/components/schemas/UserId", xml: {name: id}}

    GroupUpdate:
      description: Changes to a group.
      type: object
      xml: {name: request}
      properties:
        name: {type: string, description: The new name.}

    GroupMembersUpdate:
      description: The members that a group is to have.
      type: object
      xml: {name: request}
      required: [userIds]
      properties:
        userIds:
          description: Everyone who should be in the group.
          type: array
          xml: {wrapped: true}
          items: {$ref: "common.yaml#/components/schemas/UserId", xml: {name: id}}

    SmartGroupRules:
      description: A smart group's ID with the rules that fill it.
      type: object
      xml: {name: smartGroupRules}
      required: [groupId]
      properties:
        groupId: {$ref: "common.yaml#/components/schemas/GroupId", description: The smart group.}
        rules: {$ref: "#/components/schemas/SmartGroupRuleTree", description: Its rules.}

    SmartGroupRuleTree:
      description: >-
        The rules of a smart group, in `and` nodes that hold `or` nodes. Going by those names, a
        member matches at least one rule in every `and` node; that reading is unconfirmed.
      type: object
      properties:
        and:
          description: The `and` nodes.
          type: array
          items: {$ref: "#/components/schemas/SmartGroupAndNode", xml: {name: and}}

    SmartGroupAndNode:
      description: One set of rules in a smart group.
      type: object
      properties:
        or:
          description: The `or` nodes, each with one rule.
          type: array
          items: {$ref: "#/components/schemas/SmartGroupOrNode", xml: {name: or}}

    SmartGroupOrNode:
      description: The place of one rule in a set.
      type: object
      properties:
        rule: {$ref: "#/components/schemas/SmartGroupRule", description: The rule.}

    SmartGroupRule:
      description: A test of a user's department, groups or profile.
      type: object
      properties:
        attributeType:
          $ref: "#/components/schemas/SmartGroupAttributeType"
          description: What the rule looks at.
        attributeId:
          description: The profile field, by name or by UUID. Empty in other kinds of rule.
          type: string
        operator:
          $ref: "#/components/schemas/SmartGroupOperator"
          description: How the value is matched.
        value:
          description: The department's ID, the group's ID, or the text that the field must hold.
          type: string

    SmartGroupAttributeType:
      description: What a smart group's rule looks at.
      type: integer
      enum: [1, 2, 3]
      x-enum-varnames: [Department, Group, ProfileField]
      x-enum-descriptions:
        - The user's department.
        - The groups the user is in.
        - The profile field that `attributeId` names.

    SmartGroupOperator:
      description: How a smart group's rule matches its value.
      type: integer
      enum: [1, 2]
      x-enum-varnames: [Only, ThisAndNested]
      x-enum-descriptions:
        - That value alone.
        - That department and those below it.

    NewSmartGroup:
      description: A smart group to create.
      type: object
      xml: {name: request}
      required: [name, rules]
      properties:
        name: {type: string, description: The group's name.}
        rules:
          $ref: "#/components/schemas/NewSmartGroupRuleTree"
          description: The rules that decide who is in it.

    SmartGroupUpdate:
      description: Changes to a smart group.
      type: object
      xml: {name: request}
      required: [rules]
      properties:
        name: {type: string, description: The new name.}
        rules:
          $ref: "#/components/schemas/NewSmartGroupRuleTree"
          description: All the rules that the group is to have.

    NewSmartGroupRuleTree:
      description: >-
        The rules to give a smart group, in `and` nodes that hold `or` nodes. Going by those
        names, a member matches at least one rule in every `and` node; that reading is
        unconfirmed, and the vendor shows only trees with a single `and` node.
      type: object
      required: [and]
      properties:
        and:
          description: The `and` nodes.
          type: array
          items: {$ref: "#/components/schemas/NewSmartGroupAndNode", xml: {name: and}}

    NewSmartGroupAndNode:
      description: One set of rules to give a smart group.
      type: object
      required: [or]
      properties:
        or:
          description: The `or` nodes, each with one rule.
          type: array
          items: {$ref: "#/components/schemas/NewSmartGroupOrNode", xml: {name: or}}

    NewSmartGroupOrNode:
      description: The place of one new rule in a set.
      type: object
      required: [rule]
      properties:
        rule: {$ref: "#/components/schemas/NewSmartGroupRule", description: The rule.}

    NewSmartGroupRule:
      description: A test of a user's department, groups or profile, to give a smart group.
      type: object
      required: [attributeType, operator, value]
      properties:
        attributeType:
          $ref: "#/components/schemas/SmartGroupAttributeType"
          description: What the rule looks at.
        attributeId:
          description: >-
            The profile field, by name (`JOB_TITLE`) or by UUID. In other kinds of rule the vendor
            sends it empty; whether it can be left out is unconfirmed.
          type: string
        operator:
          $ref: "#/components/schemas/SmartGroupOperator"
          description: How the value is matched.
        value:
          description: The department's ID, the group's ID, or the text that the field must hold.
          type: string
