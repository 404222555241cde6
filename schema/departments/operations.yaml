# Departments: the tree that every user belongs to, and who supervises each branch.
paths:
  /department:
    get:
      operationId: GetDepartments
      tags: [departments]
      summary: Reads all departments in one response.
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
                    items: {$ref: "models.yaml#/components/schemas/Department", xml: {name: department}}
              examples:
                typical: {externalValue: examples/get-departments.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      operationId: AddDepartment
      x-command: add
      tags: [departments]
      summary: Creates a department and returns its ID.
      description: >-
        Every new department needs a parent, so create a tree from the top down. The documented
        way to give it a supervisor is `change_department_subordination`.
      x-evidence: sample
      x-input:
        once: [[name, parentDepartmentId], code]
        values:
          name: {alias: Department name}
          code: {alias: Department code}
          parentDepartmentId: {alias: [parent, Parent department code]}
          subordination.supervisorId:
            alias: supervisor
            required-when: {subordination.subordinationType: manual}
          coSubordination.supervisorId:
            alias: functional manager
            required-when: {coSubordination.subordinationType: manual}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/NewDepartment"}
            examples:
              typical: {externalValue: examples/add-department.request.xml}
      responses:
        "201":
          description: The ID of the new department.
          content:
            application/xml:
              schema: {$ref: "../common.yaml#/components/schemas/DepartmentId", xml: {name: response}}
              examples:
                typical: {externalValue: examples/add-department.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /departments:
    get:
      operationId: ListDepartments
      x-command:
        name: list
        columns: [name, code, parentDepartmentId, subordination.supervisorId, departmentId]
      x-names: {id: departmentId, names: [name, code], parent: parentDepartmentId}
      tags: [departments]
      summary: Lists departments, a page at a time.
      description: >-
        The list is flat; `parentDepartmentId` gives the tree. To find a department by its code,
        use `get_departments`.
      x-evidence: sample
      x-pagination: {items: departments, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
      responses:
        "200":
          description: One page of departments.
          content:
            application/xml:
              schema: {$ref: "models.yaml#/components/schemas/DepartmentsPage"}
              examples:
                typical: {externalValue: examples/list-departments.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /department/{departmentId}:
    get:
      operationId: GetDepartment
      x-command: get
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
                    $ref: "models.yaml#/components/schemas/Department"
                    description: The department.
                    x-xml-aliases: [response]
              examples:
                typical: {externalValue: examples/get-department.response.xml}
                headOffice:
                  externalValue: examples/departments/head-office.xml
                  x-when: {departmentId: 2aa7cbae-356b-474a-8b96-c02b84956ed3}
                sales:
                  externalValue: examples/departments/sales.xml
                  x-when: {departmentId: d23f0824-128b-4f33-8c5c-7fd0a6a3a450}
                shop:
                  externalValue: examples/departments/shop.xml
                  x-when: {departmentId: d8f0e426-80e8-4f7f-8be1-7d79f140a6ca}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      operationId: UpdateDepartment
      x-command: update
      tags: [departments]
      summary: Changes a department's name, code or parent.
      description: >-
        Send only what should change. The documented way to change its supervisor is
        `change_department_subordination`.
      x-evidence: sample
      x-input:
        key: departmentId
        values:
          parentDepartmentId: {alias: parent}
          subordination.supervisorId:
            alias: supervisor
            required-when: {subordination.subordinationType: manual}
          coSubordination.supervisorId:
            alias: functional manager
            required-when: {coSubordination.subordinationType: manual}
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/DepartmentUpdate"}
            examples:
              typical: {externalValue: examples/update-department.request.xml}
      responses:
        "204": {description: The department was changed.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    delete:
      operationId: RemoveDepartment
      x-command: delete
      tags: [departments]
      summary: Deletes a department, together with the departments below it.
      description: |-
        The server refuses to delete the root department, a department that has users, or one that
        someone manages. Move the users out first with `move_users_to_department`.

        The vendor says of its web interface that sub-departments are deleted too, so expect the
        same here. To keep them, move them first with `move_departments`.
      x-evidence: table
      x-destructive: true
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      responses:
        "204": {description: The department was deleted.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /department/{departmentId}/subordination:
    post:
      operationId: ChangeDepartmentSubordination
      x-command: set-supervisor
      tags: [departments]
      summary: Sets a department's supervisor and functional manager.
      description: >-
        Each can be a named user, be taken over from the parent department, or be nobody. For a
        single user, use `change_user_subordination`.
      x-evidence: sample
      x-input:
        key: departmentId
        values:
          subordination.supervisorId:
            alias: supervisor
            required-when: {subordination.subordinationType: manual}
          coSubordination.supervisorId:
            alias: functional manager
            required-when: {coSubordination.subordinationType: manual}
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/DepartmentSubordinationUpdate"}
            examples:
              typical:
                externalValue: examples/change-department-subordination.request.xml
      responses:
        "204": {description: The reporting lines were set.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /department/{departmentId}/user/move:
    post:
      operationId: MoveUsersToDepartment
      x-command: move-users
      tags: [departments]
      summary: Moves users into a department.
      description: A user belongs to one department, so each leaves the one they were in.
      x-evidence: vendor-openapi
      x-input: {key: userIds}
      parameters:
        - $ref: "#/components/parameters/DepartmentIdInPath"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/UsersToMove"}
            example:
              userIds: [24d9e419-cc50-49a0-b625-26fb0651a309, 4bb45430-f2c0-4090-a53c-57a5b5c09b6d]
      responses:
        "204": {description: The users were moved.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /department/{parentId}/department/move:
    post:
      operationId: MoveDepartments
      tags: [departments]
      summary: Moves departments under a new parent.
      description: The path names the new parent, and the body names the departments that move.
      x-evidence: vendor-openapi
      x-input: {key: departmentIds}
      parameters:
        - name: parentId
          in: path
          required: true
          description: The department that becomes their parent.
          schema: {$ref: "../common.yaml#/components/schemas/DepartmentId"}
          example: 2aa7cbae-356b-474a-8b96-c02b84956ed3
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/DepartmentsToMove"}
            example:
              departmentIds:
                - 43ee9b79-e7f1-4365-a814-abeaf21cdd96
                - 5c432f5d-5ef7-427f-81c9-ec44097f4ef9
      responses:
        "204": {description: The departments were moved.}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

components:
  parameters:
    DepartmentIdInPath:
      name: departmentId
      in: path
      required: true
      description: The department.
      schema: {$ref: "../common.yaml#/components/schemas/DepartmentId"}
      example: 43ee9b79-e7f1-4365-a814-abeaf21cdd96
