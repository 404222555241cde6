# Departments: the tree that every user belongs to, and who supervises each branch.
paths:
  /department:
    get:
      operationId: GetDepartments
      tags: [departments]
      summary: Reads all departments in one answer.
      description: >-
        The list is flat; `parentDepartmentId` gives the tree. To read it in pages, use
        `list_departments`.
      x-evidence: sample
      parameters:
        - name: code
          in: query
          description: Only departments with this code.
          schema: {type: string}
          example: LOG-01
      responses:
        "200":
          description: The departments.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                properties:
                  departments:
                    description: The departments.
                    type: array
                    items: {$ref: "#/components/schemas/Department", xml: {name: department}}
              examples:
                typical: {externalValue: examples/departments/get-departments.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    post:
      operationId: AddDepartment
      tags: [departments]
      summary: Creates a department and returns its ID.
      description: >-
        Every new department needs a parent, so create a tree from the top down. The documented
        way to give it a supervisor is `change_department_subordination`.
      x-evidence: sample
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/NewDepartment"}
            examples:
              typical: {externalValue: examples/departments/add-department.request.xml}
      responses:
        "201":
          description: The ID of the new department.
          content:
            application/xml:
              schema: {$ref: "common.yaml#/components/schemas/DepartmentId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/departments/add-department.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /departments:
    get:
      operationId: ListDepartments
      tags: [departments]
      summary: Lists departments, a page at a time.
      description: >-
        The list is flat; `parentDepartmentId` gives the tree. To find a department by its code,
        use `get_departments`.
      x-evidence: sample
      x-pagination: {items: departments, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "common.yaml#/components/parameters/PageSize"
        - $ref: "common.yaml#/components/parameters/PageToken"
      responses:
        "200":
          description: One page of departments.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/DepartmentsPage"}
              examples:
                typical: {externalValue: examples/departments/list-departments.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /department/{departmentId}:
    get:
      operationId: GetDepartment
      tags: [departments]
      summary: Reads one department.
      description: >-
        Gives its name, code, parent and supervisors. For the people in it, filter
        `list_users_v2` by department.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      responses:
        "200":
          description: The department.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [department]
                properties:
                  department:
                    $ref: "#/components/schemas/Department"
                    description: The department.
                    x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/departments/get-department.response.xml}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    post:
      operationId: UpdateDepartment
      tags: [departments]
      summary: Changes a department's name, code or parent.
      description: >-
        Send only what should change. The documented way to change its supervisor is
        `change_department_subordination`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/DepartmentUpdate"}
            examples:
              typical: {externalValue: examples/departments/update-department.request.xml}
      responses:
        "204": {description: The department was changed.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveDepartment
      tags: [departments]
      summary: Deletes a department.
      description: >-
        What happens to users and departments still in it is unconfirmed. Move them out first,
        with `move_users_to_department` and `move_departments`.
      x-evidence: table
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      responses:
        "204": {description: The department was deleted.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /department/{departmentId}/subordination:
    post:
      operationId: ChangeDepartmentSubordination
      tags: [departments]
      summary: Sets a department's supervisor and functional manager.
      description: >-
        Each can be a named user, be taken over from the parent department, or be nobody. For a
        single user, use `change_user_subordination`.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "#/components/schemas/DepartmentSubordinationUpdate"}
            examples:
              typical:
                externalValue: examples/departments/change-department-subordination.request.xml
      responses:
        "204": {description: The reporting lines were set.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}

  /department/{departmentId}/user/move:
    post:
      operationId: MoveUsersToDepartment
      tags: [departments]
      summary: Moves users into a department.
      description: A user belongs to one department, so each leaves the one they were in.
      x-evidence: vendor-openapi
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/UsersToMove"}
            example:
              userIds: [24d9e419-cc50-49a0-b625-26fb0651a309, 4bb45430-f2c0-4090-a53c-57a5b5c09b6d]
      responses:
        "204": {description: The users were moved.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

  /department/{parentId}/department/move:
    post:
      operationId: MoveDepartments
      tags: [departments]
      summary: Moves departments under a new parent.
      description: The path names the new parent, and the body names the departments that move.
      x-evidence: vendor-openapi
      parameters:
        - name: parentId
          in: path
          required: true
          description: The department that becomes their parent.
          schema: {$ref: "common.yaml#/components/schemas/DepartmentId"}
          example: 2aa7cbae-356b-474a-8b96-c02b84956ed3
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DepartmentsToMove"}
            example:
              departmentIds:
                - 43ee9b79-e7f1-4365-a814-abeaf21cdd96
                - 5c432f5d-5ef7-427f-81c9-ec44097f4ef9
      responses:
        "204": {description: The departments were moved.}
        "400": {$ref: "common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "common.yaml#/components/responses/NotFound"}

components:
  parameters:
    DepartmentIdInPath:
      name: departmentId
      in: path
      required: true
      description: The department.
      schema: {$ref: "common.yaml#/components/schemas/DepartmentId"}
      example: 43ee9b79-e7f1-4365-a814-abeaf21cdd96

  schemas:
    Department:
      description: A unit of the organization.
      type: object
      xml: {name: department}
      required: [departmentId, name]
      properties:
        departmentId:
          $ref: "common.yaml#/components/schemas/DepartmentId"
          description: The department's ID.
        name: {type: string, description: The department's name.}
        parentDepartmentId:
          $ref: "common.yaml#/components/schemas/DepartmentId"
          description: The department above this one. The top of the tree has none.
        code: {type: string, description: The account's own code for the department.}
        subordination:
          $ref: "users-models.yaml#/components/schemas/Subordination"
          description: The department's supervisor.
        coSubordination:
          $ref: "users-models.yaml#/components/schemas/Subordination"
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
          $ref: "common.yaml#/components/schemas/DepartmentId"
          description: The department to put it under.
        code: {type: string, description: "A code of your own, such as its key in an HR system."}
        subordination:
          $ref: "users-requests.yaml#/components/schemas/SubordinationUpdate"
          description: Its supervisor. Undocumented here, so the server may ignore it.
        coSubordination:
          $ref: "users-requests.yaml#/components/schemas/SubordinationUpdate"
          description: Its functional manager. Undocumented here, so the server may ignore it.

    DepartmentUpdate:
      description: Changes to a department. Set only what should change.
      type: object
      xml: {name: request}
      properties:
        name: {type: string, description: The new name.}
        parentDepartmentId:
          $ref: "common.yaml#/components/schemas/DepartmentId"
          description: The department to move it under.
        code: {type: string, description: The new code.}
        subordination:
          $ref: "users-requests.yaml#/components/schemas/SubordinationUpdate"
          description: Its supervisor. Undocumented here, so the server may ignore it.
        coSubordination:
          $ref: "users-requests.yaml#/components/schemas/SubordinationUpdate"
          description: Its functional manager. Undocumented here, so the server may ignore it.

    DepartmentSubordinationUpdate:
      description: Whom a department is to report to.
      type: object
      xml: {name: request}
      properties:
        subordination:
          $ref: "users-requests.yaml#/components/schemas/SubordinationUpdate"
          description: The department's supervisor.
        coSubordination:
          $ref: "users-requests.yaml#/components/schemas/SubordinationUpdate"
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
          items: {$ref: "common.yaml#/components/schemas/UserId", xml: {name: id}}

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
          items: {$ref: "common.yaml#/components/schemas/DepartmentId", xml: {name: id}}
