# The models of groups.
components:
  schemas:
    Group:
      description: A group of users, without its members.
      type: object
      xml: {name: group}
      required: [groupId, name, isSmart]
      properties:
        groupId: {$ref: "../common.yaml#/components/schemas/GroupId", description: The group's ID.}
        name: {type: string, description: The group's name.}
        isSmart: {type: boolean, description: Whether rules decide who is in the group.}

    GroupDetails:
      description: A group of users, with its members.
      type: object
      xml: {name: group}
      required: [groupId, name, isSmart, usersCount]
      properties:
        groupId: {$ref: "../common.yaml#/components/schemas/GroupId", description: The group's ID.}
        name: {type: string, description: The group's name.}
        isSmart: {type: boolean, description: Whether rules decide who is in the group.}
        usersCount: {type: integer, format: int64, description: How many members the group has.}
        userIds:
          description: The members. Empty for a caller who may see only how many there are.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: id}}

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
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: id}}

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
          description: Everyone who should be in the group. All other members are removed.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: id}}

    SmartGroupRules:
      description: A smart group's ID with the rules that fill it.
      type: object
      xml: {name: smartGroupRules}
      required: [groupId]
      properties:
        groupId: {$ref: "../common.yaml#/components/schemas/GroupId", description: The smart group.}
        rules: {$ref: "#/components/schemas/SmartGroupRuleTree", description: Its rules.}

    SmartGroupRuleTree:
      description: >-
        The rules of a smart group, in `and` nodes that hold `or` nodes. The vendor says that sets
        of conditions combine with AND, and the rules in a set with OR. That each `and` node is one
        set is inferred from the names.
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
          description: >-
            The department's ID, the group's ID, or the text that the field must hold. A rule on the
            Country field takes the country's ID, not its name.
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
        The rules to give a smart group, in `and` nodes that hold `or` nodes. The vendor says that
        sets of conditions combine with AND, and the rules in a set with OR. That each `and` node is
        one set is inferred from the names, because the vendor shows only trees with a single `and`
        node. Check the result with `get_group`.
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
          description: >-
            The department's ID, the group's ID, or the text that the field must hold. A rule on the
            Country field takes the country's ID, not its name.
          type: string
