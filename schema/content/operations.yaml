# Content: the library, the modules of courses, learning tracks and the courses tree.
paths:
  /content:
    get:
      tags: [content]
      operationId: GetContent
      summary: Reads all items of the content library in one response.
      description: |-
        Linked copies of items are left out. For a large library, `list_content` returns the items a
        page at a time.

        A second-hand report of October 2026 says that the vendor has deprecated this operation in
        favour of `POST /course/list`. The client lacks that operation, because its request and
        response are not documented in any source that we have.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/TargetLocaleHeader"
        - $ref: "#/components/parameters/ContentTypesQuery"
      responses:
        "200":
          description: The content items.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/ContentItem"
                  xml: {name: contentItem}
              examples:
                typical: {externalValue: examples/get-content.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /contents:
    get:
      tags: [content]
      operationId: ListContent
      x-command:
        name: list
        columns: [title, contentItemType, addedDate, contentItemId]
      x-names:
        id: contentItemId
        names: [title]
        noun: course
        filters: {contentItemId: "contentItemIds[]"}
      summary: Lists the items of the content library, a page at a time.
      description: |-
        With no filter, the list covers the whole library. When the filter holds too many IDs for a
        URL, use `list_content_by_post`.

        A second-hand report of October 2026 says that the vendor has deprecated this operation in
        favour of `POST /course/list`. The client lacks that operation, because its request and
        response are not documented in any source that we have.
      x-evidence: integration
      x-pagination: {items: contentItems, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - $ref: "#/components/parameters/TargetLocaleHeader"
        - name: contentItemIds[]
          in: query
          description: Only these items.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
        - $ref: "#/components/parameters/ContentTypesQuery"
      responses:
        "200": {$ref: "#/components/responses/ContentItemsPageResponse"}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
    post:
      tags: [content]
      operationId: ListContentByPost
      summary: Lists content items, a page at a time, with the filters in the body.
      description: |-
        It changes nothing, and suits lists of IDs that are too long for a URL. That the body takes
        `pageSize` and `pageToken` is inferred from `list_enrollments_by_post`. The body is sent as
        XML, which is the only format that the vendor lists for it. A server that ignored a JSON
        body would return an unfiltered list.

        A second-hand report of October 2026 says that the vendor has deprecated this operation in
        favour of `POST /course/list`. The client lacks that operation, because its request and
        response are not documented in any source that we have.
      x-evidence: vendor-openapi
      x-idempotent: true
      x-pagination: {items: contentItems, token: {request: pageToken, response: nextPageToken}}
      requestBody:
        required: true
        content:
          application/xml:
            schema: {$ref: "models.yaml#/components/schemas/ContentFilter"}
            examples:
              typical: {externalValue: examples/list-content-by-post.request.xml}
      responses:
        "200": {$ref: "#/components/responses/ContentItemsPageResponse"}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /content/{contentId}:
    get:
      tags: [content]
      operationId: GetContentItem
      x-command: get
      summary: Reads one item of the content library.
      description: |-
        The record describes the item and links to it. For what a course holds, use
        `list_course_modules`.

        A second-hand report of October 2026 says that the vendor has deprecated this operation in
        favour of `POST /course/list`. The client lacks that operation, because its request and
        response are not documented in any source that we have.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/ContentIdPath"
        - $ref: "#/components/parameters/TargetLocaleHeader"
      responses:
        "200":
          description: The content item.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                required: [contentItem]
                properties:
                  contentItem:
                    $ref: "models.yaml#/components/schemas/ContentItem"
                    description: The content item.
              examples:
                typical: {externalValue: examples/get-content-item.response.xml}
                quiz:
                  externalValue: examples/items/quiz.xml
                  x-when: {contentId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14}
                refresher:
                  externalValue: examples/items/refresher.xml
                  x-when: {contentId: 3ec43f14-f501-440e-81ac-155d7a1b7fc1}
                learningTrack:
                  externalValue: examples/items/learning-track.xml
                  x-when: {contentId: b6137ca9-2558-4b7f-bdb1-f710b2787d7b}
                folder:
                  externalValue: examples/items/folder.xml
                  x-when: {contentId: 06d4971b-479b-4d4c-b3c1-c75224e3f5bc}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /content/{contentId}/final_statuses:
    get:
      tags: [content]
      operationId: GetContentItemFinalStatuses
      summary: Reads where each learner stands in one content item.
      description: >-
        The statuses are labels for display, and may be translated. To act on a status, use
        `list_learner_results`, whose values are fixed.
      x-evidence: sample
      parameters:
        - $ref: "#/components/parameters/ContentIdPath"
      responses:
        "200":
          description: A status for each learner. The root element is `response` or `statuses`.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                properties:
                  statuses:
                    description: A status for each learner.
                    type: array
                    items:
                      $ref: "models.yaml#/components/schemas/ContentItemFinalStatus"
                      xml: {name: status}
              examples:
                typical:
                  externalValue: examples/get-content-item-final-statuses.response.xml
                bareRoot:
                  externalValue: examples/get-content-item-final-statuses-bare-root.response.xml
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /content/create/{contentType}:
    post:
      tags: [content]
      operationId: CreateContent
      x-command: add
      summary: Creates a content item in a folder.
      description: >-
        The vendor describes a body for courses only, so other types may be refused. No file is
        uploaded. `get_courses_tree` gives the IDs of folders.
      x-evidence: vendor-openapi
      x-input: {once: [[title, folder_id, contentType]]}
      parameters:
        - name: contentType
          in: path
          required: true
          description: The type of item to create.
          schema: {$ref: "models.yaml#/components/schemas/ContentItemType"}
          example: Course
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "models.yaml#/components/schemas/NewContentItem"}
            example: {folder_id: 06d4971b-479b-4d4c-b3c1-c75224e3f5bc, title: Forklift refresher}
      responses:
        "201":
          description: The ID of the new item.
          content:
            application/json:
              schema: {$ref: "../common.yaml#/components/schemas/ContentItemId", xml: {name: response}}
              example: 3ec43f14-f501-440e-81ac-155d7a1b7fc1
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /course/{courseId}/modules:
    get:
      tags: [content]
      operationId: ListCourseModules
      x-command: modules
      summary: Reads the modules of one course.
      description: >-
        The response is not paged. It holds both materials and trainings; only materials have an
        author and a link.
      x-evidence: sample
      parameters:
        - name: courseId
          in: path
          required: true
          description: The course.
          schema: {$ref: "../common.yaml#/components/schemas/ContentItemId"}
          example: d96ef9d1-6259-4d21-8f96-a66fbf78f053
      responses:
        "200":
          description: The course's modules.
          content:
            application/xml:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                properties:
                  modules:
                    description: The course's modules.
                    type: array
                    xml: {wrapped: true}
                    items:
                      $ref: "models.yaml#/components/schemas/CourseModule"
                      xml: {name: module}
              examples:
                typical: {externalValue: examples/list-course-modules.response.xml}
                refresher:
                  externalValue: examples/items/refresher-modules.xml
                  x-when: {courseId: 3ec43f14-f501-440e-81ac-155d7a1b7fc1}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}
        "404": {$ref: "../common.yaml#/components/responses/NotFound"}

  /courses/modules:
    get:
      tags: [content]
      operationId: ListCoursesModules
      summary: Lists the materials of several courses, a page at a time.
      description: >-
        Trainings are left out. Use `list_course_modules` instead, which includes them and reads one
        course at a time.
      deprecated: true
      x-evidence: table
      x-pagination: {items: modules, token: {request: pageToken, response: nextPageToken}}
      parameters:
        - $ref: "../common.yaml#/components/parameters/PageSize"
        - $ref: "../common.yaml#/components/parameters/PageToken"
        - name: courseIds[]
          in: query
          description: Only the modules of these courses.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
      responses:
        "200":
          description: One page of modules.
          content:
            application/json:
              schema: {$ref: "models.yaml#/components/schemas/CourseMaterialsPage"}
              example:
                modules:
                  - moduleId: 02da3e3b-b625-46e0-8451-676ddae4c425
                    contentItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                    courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                    title: Lifting and carrying
                    description: Ten questions on moving loads by hand.
                    authorId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                    addedDate: "2025-01-21T10:02:17+00:00"
                    viewUrl: https://learn.example.com/view/lifting
                  - moduleId: 6b0d549b-6f03-475a-9600-a35a099950d8
                    contentItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                    courseId: 3ec43f14-f501-440e-81ac-155d7a1b7fc1
                    title: Lifting and carrying
                    description: Ten questions on moving loads by hand.
                    authorId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                    addedDate: "2025-01-21T10:02:17+00:00"
                    viewUrl: https://learn.example.com/view/lifting
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /course_fields:
    get:
      tags: [content]
      operationId: ListCourseFields
      summary: Reads the custom fields that the account defines for courses.
      description: >-
        Content items and assignments name these fields by ID only, in `courseFields`. This
        operation gives their labels.
      x-evidence: vendor-openapi
      responses:
        "200":
          description: The definitions of the fields.
          content:
            application/json:
              schema:
                type: object
                x-unwrap: true
                xml: {name: response}
                properties:
                  courseFields:
                    description: The definitions of the fields.
                    type: array
                    xml: {wrapped: true}
                    items:
                      $ref: "models.yaml#/components/schemas/CourseField"
                      xml: {name: courseField}
              example:
                courseFields:
                  - fieldId: 8e6a2a1b-902d-4b34-b9b3-7ed7f3486568
                    fieldCustomId: cost_center
                    fieldLabel: Cost center
                    fieldType: TEXT
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /courses_tree:
    get:
      tags: [content]
      operationId: GetCoursesTree
      x-command: tree
      summary: Reads how courses are arranged in the library.
      description: |-
        The response is a flat list. Build the tree from `parentId`, which items at the top lack.

        A second-hand report of October 2026 says that the vendor has deprecated this operation in
        favour of `POST /course/tree`. The client lacks that operation, because its request and
        response are not documented in any source that we have.
      x-evidence: integration
      parameters:
        - $ref: "#/components/parameters/TargetLocaleHeader"
        - name: contentItemIds[]
          in: query
          description: >-
            Limits the tree to these items. Whether their parents or children come too is
            unconfirmed.
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
      responses:
        "200":
          description: The nodes of the tree.
          content:
            application/xml:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/CourseTreeItem"
                  xml: {name: contentItem}
              examples:
                typical: {externalValue: examples/get-courses-tree.response.xml}
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

  /learning_track/courses:
    get:
      tags: [content]
      operationId: ListLearningTracksCourses
      summary: Reads which courses the given learning tracks hold.
      description: >-
        The response has a record for each pair of track and course, and is not paged. The operation
        has only been seen in use under an `/api/v2` prefix; if the server does not find it, end
        the base URL with that.
      x-evidence: integration
      parameters:
        - name: learningTrackIds
          in: query
          required: true
          description: The learning tracks.
          style: form
          explode: false
          schema: {type: array, items: {$ref: "../common.yaml#/components/schemas/ContentItemId"}}
          example: [b6137ca9-2558-4b7f-bdb1-f710b2787d7b]
      responses:
        "200":
          description: The pairs of track and course.
          content:
            application/json:
              schema:
                type: array
                xml: {name: response, wrapped: true}
                items:
                  $ref: "models.yaml#/components/schemas/LearningTrackCourse"
                  xml: {name: learningTracksCourse}
              example:
                - learningTrackId: b6137ca9-2558-4b7f-bdb1-f710b2787d7b
                  courseId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                - learningTrackId: b6137ca9-2558-4b7f-bdb1-f710b2787d7b
                  courseId: 3ec43f14-f501-440e-81ac-155d7a1b7fc1
        "400": {$ref: "../common.yaml#/components/responses/BadRequest"}
        "401": {$ref: "../common.yaml#/components/responses/Unauthorized"}
        "403": {$ref: "../common.yaml#/components/responses/Forbidden"}

components:
  parameters:
    ContentIdPath:
      name: contentId
      in: path
      required: true
      description: The content item.
      schema: {$ref: "../common.yaml#/components/schemas/ContentItemId"}
      example: d96ef9d1-6259-4d21-8f96-a66fbf78f053
    ContentTypesQuery:
      name: contentTypes[]
      in: query
      description: Only items of these types.
      schema:
        type: array
        items: {$ref: "models.yaml#/components/schemas/ContentItemType"}
    TargetLocaleHeader:
      name: X-Target-Locale
      in: header
      description: The language to respond in. It probably affects labels such as `type`.
      schema: {$ref: "models.yaml#/components/schemas/TargetLocale"}
      example: en-US

  responses:
    ContentItemsPageResponse:
      description: One page of content items.
      content:
        application/json:
          schema: {$ref: "models.yaml#/components/schemas/ContentItemsPage"}
          example:
            contentItems:
              - contentItemId: d96ef9d1-6259-4d21-8f96-a66fbf78f053
                title: Warehouse safety
                subtitle: For everyone on the floor
                description: How to lift, stack and drive without getting hurt.
                userId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                addedDate: "2025-01-20T08:41:09+00:00"
                viewUrl: https://learn.example.com/view/warehouse-safety
                type: Course
                contentItemType: Course
                courseFields:
                  - {fieldId: 8e6a2a1b-902d-4b34-b9b3-7ed7f3486568, fieldValue: Logistics}
              - contentItemId: ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14
                title: Lifting and carrying
                description: Ten questions on moving loads by hand.
                userId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                addedDate: "2025-01-21T10:02:17+00:00"
                viewUrl: https://learn.example.com/view/lifting
                type: Quiz
                contentItemType: Quiz
              - contentItemId: 3ec43f14-f501-440e-81ac-155d7a1b7fc1
                title: Forklift refresher
                description: A yearly reminder for licensed drivers.
                userId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                addedDate: "2025-02-10T09:12:44+00:00"
                viewUrl: https://learn.example.com/view/forklift-refresher
                type: Course
                contentItemType: Course
              - contentItemId: b6137ca9-2558-4b7f-bdb1-f710b2787d7b
                title: Safe at work
                description: The safety courses, in order.
                userId: c3f9afe0-7dc0-476e-88ba-de049bc3d4f0
                addedDate: "2025-02-11T14:20:03+00:00"
                viewUrl: https://learn.example.com/view/safe-at-work
                type: Learning track
                contentItemType: LearningTrack
