# The models of departments.
components:
  schemas:
    Department:
      description: A unit of the organization.
      type: object
      xml: {name: department}
      required: [departmentId, name]
      properties:
        departmentId:
          $ref: "../common.yaml#/components/schemas/DepartmentId"
          description: The department's ID.
        name: {type: string, description: The department's name.}
        parentDepartmentId:
          $ref: "../common.yaml#/components/schemas/DepartmentId"
          description: The department above this one. The top of the tree has none.
        code: {type: string, description: The account's own code for the department.}
        subordination:
          $ref: "../users/models.yaml#/components/schemas/Subordination"
          description: The department's supervisor.
        coSubordination:
          $ref: "../users/models.yaml#/components/schemas/Subordination"
          description: The department's functional manager.

    DepartmentsPage:
      description: One page of departments.
      type: object
      xml: {name: response}
      properties:
        departments:
          description: The departments on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/Department", xml: {name: department}}
        nextPageToken: {type: string, description: Asks for the next page. The last page has none.}

    NewDepartment:
      description: A department to create.
      type: object
      xml: {name: request}
      required: [name, parentDepartmentId]
      properties:
        name: {type: string, description: The department's name.}
        parentDepartmentId:
          $ref: "../common.yaml#/components/schemas/DepartmentId"
          description: The department to put it under.
        code: {type: string, description: "A code of your own, such as its key in an HR system."}
        subordination:
          $ref: "../users/request-models.yaml#/components/schemas/SubordinationUpdate"
          description: Its supervisor. Undocumented here, so the server may ignore it.
        coSubordination:
          $ref: "../users/request-models.yaml#/components/schemas/SubordinationUpdate"
          description: Its functional manager. Undocumented here, so the server may ignore it.

    DepartmentUpdate:
      description: Changes to a department. Set only what should change.
      type: object
      xml: {name: request}
      properties:
        name: {type: string, description: The new name.}
        parentDepartmentId:
          $ref: "../common.yaml#/components/schemas/DepartmentId"
          description: The department to move it under.
        code: {type: string, description: The new code.}
        subordination:
          $ref: "../users/request-models.yaml#/components/schemas/SubordinationUpdate"
          description: Its supervisor. Undocumented here, so the server may ignore it.
        coSubordination:
          $ref: "../users/request-models.yaml#/components/schemas/SubordinationUpdate"
          description: Its functional manager. Undocumented here, so the server may ignore it.

    DepartmentSubordinationUpdate:
      description: Whom a department is to report to.
      type: object
      xml: {name: request}
      properties:
        subordination:
          $ref: "../users/request-models.yaml#/components/schemas/SubordinationUpdate"
          description: The department's supervisor.
        coSubordination:
          $ref: "../users/request-models.yaml#/components/schemas/SubordinationUpdate"
          description: The department's functional manager.

    UsersToMove:
      description: The users to move into a department.
      type: object
      xml: {name: request}
      required: [userIds]
      properties:
        userIds:
          description: The users.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/UserId", xml: {name: id}}

    DepartmentsToMove:
      description: The departments to move under a new parent.
      type: object
      xml: {name: request}
      required: [departmentIds]
      properties:
        departmentIds:
          description: The departments.
          type: array
          xml: {wrapped: true}
          items: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: id}}
