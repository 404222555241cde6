# The models of content items, modules and learning tracks.
components:
  schemas:
    CourseModuleId:
      description: >-
        Identifies a module, which is the place of a material or a training in one course.
      type: string
      format: uuid
      x-newtype: true
      examples: [02da3e3b-b625-46e0-8451-676ddae4c425]

    TrainingTypeId:
      description: Identifies a kind of training.
      type: string
      format: uuid
      x-newtype: true
      examples: [5c7e0b52-8f3a-4d16-9b74-2e6a1c90d3f8]

    CourseFieldId:
      description: Identifies a custom field of courses.
      type: string
      format: uuid
      x-newtype: true
      examples: [8e6a2a1b-902d-4b34-b9b3-7ed7f3486568]

    ContentItem:
      description: An item of the content library, such as a course, a quiz or a file.
      type: object
      xml: {name: contentItem}
      required: [contentItemId]
      properties:
        contentItemId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The item's ID.
        title: {type: string, description: The item's title.}
        subtitle: {type: string, description: The line shown under the title.}
        description: {type: string, description: What the item is about.}
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The item's author.}
        addedDate: {type: string, format: date-time, description: When the item was added.}
        viewUrl: {type: string, description: The address at which a browser opens the item.}
        type:
          type: string
          deprecated: true
          description: "The type as a label, which may be translated. Use `contentItemType`."
        contentItemType:
          $ref: "#/components/schemas/ContentItemType"
          description: The item's type.
        courseFields:
          description: The item's values for the account's custom fields.
          type: array
          items: {$ref: "#/components/schemas/CourseFieldValue", xml: {name: courseField}}

    ContentItemsPage:
      description: One page of content items.
      type: object
      xml: {name: response}
      properties:
        contentItems:
          description: The items on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/ContentItem", xml: {name: contentItem}}
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.

    ContentItemType:
      description: The type of a content item.
      type: string
      enum:
        - iSpringSuiteModule
        - Audio
        - Video
        - Image
        - Quiz
        - Survey
        - SCORM
        - Course
        - LearningTrack
        - WordDocument
        - PowerPointPresentation
        - PDFDocument
        - ExcelSpreadsheet
        - RolePlay
        - Link
        - Assignment
        - Book
        - Interaction
        - Page
        - OnlineQuiz
        - ExternalCourse
      x-enum-varnames:
        - IspringSuiteModule
        - Audio
        - Video
        - Image
        - Quiz
        - Survey
        - Scorm
        - Course
        - LearningTrack
        - WordDocument
        - PowerPointPresentation
        - PdfDocument
        - ExcelSpreadsheet
        - RolePlay
        - Link
        - Assignment
        - Book
        - Interaction
        - Page
        - OnlineQuiz
        - ExternalCourse
      x-enum-descriptions:
        - A module published from iSpring Suite.
        - A sound recording.
        - A video.
        - A picture.
        - A quiz.
        - A survey.
        - A SCORM package.
        - A course, made of modules.
        - A learning track, made of courses.
        - A Word document.
        - A PowerPoint presentation.
        - A PDF document.
        - An Excel spreadsheet.
        - A simulated conversation.
        - A link to a web page.
        - A task that an instructor grades.
        - A book.
        - An interactive exercise.
        - An article.
        - A quiz built in the browser.
        - A course from another provider.

    ContentFilter:
      description: Which content items to list. With nothing set, all of them.
      type: object
      xml: {name: request}
      properties:
        pageSize:
          type: integer
          format: int32
          minimum: 1
          description: >-
            The most records that one page may hold. Inferred; the vendor does not list it.
        pageToken:
          type: string
          description: >-
            Where to continue from, as the previous page's `nextPageToken` gave it. Inferred; the
            vendor does not list it.
        contentItemIds:
          description: Only these items.
          type: array
          items:
            $ref: "../common.yaml#/components/schemas/ContentItemId"
            xml: {name: contentItemIds}
        contentTypes:
          description: Only items of these types.
          type: array
          items: {$ref: "#/components/schemas/ContentItemType", xml: {name: contentTypes}}

    NewContentItem:
      description: A content item to create.
      type: object
      xml: {name: request}
      required: [folder_id, title]
      properties:
        folder_id:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The folder to put it in.
        title: {type: string, description: The item's title.}

    ContentItemFinalStatus:
      description: Where one learner stands in a content item.
      type: object
      xml: {name: status}
      required: [userId, status, progress]
      properties:
        userId: {$ref: "../common.yaml#/components/schemas/UserId", description: The learner.}
        status:
          type: string
          description: "A label for display, such as `Passed` or `In progress`."
        progress: {type: number, description: "How far the learner has come, in percent."}
        completionDate:
          type: string
          format: date-time
          description: "When the learner finished, if they have."
        lastViewDate:
          type: string
          format: date-time
          description: When the learner last opened the item.

    CourseModule:
      description: A material or a training, as a part of a course.
      type: object
      xml: {name: module}
      required: [moduleId]
      properties:
        moduleId: {$ref: "#/components/schemas/CourseModuleId", description: The module's ID.}
        itemId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The material or training that the module presents.
          x-xml-aliases: [contentItemId]
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
        type:
          $ref: "#/components/schemas/CourseModuleType"
          description: Whether it is a material or a training.
        trainingType:
          $ref: "#/components/schemas/TrainingType"
          description: The kind of training, if the module is one. No help page shows it.
        sequentialNumber:
          type: integer
          format: int32
          description: The module's position in the course.
        title: {type: string, description: The module's title.}
        description: {type: string, description: What the module is about.}
        authorId:
          $ref: "../common.yaml#/components/schemas/UserId"
          description: The author. Only materials have one.
        addedDate: {type: string, format: date-time, description: When the module was added.}
        viewUrl:
          type: string
          description: The address at which a browser opens the module. Only materials have one.

    CourseModuleType:
      description: What a module of a course presents.
      type: string
      enum: [material, training]
      x-enum-descriptions:
        - An item of the content library.
        - A training that an instructor leads.

    TrainingType:
      description: One of the kinds into which an account sorts its trainings.
      type: object
      xml: {name: trainingType}
      required: [trainingTypeId]
      properties:
        trainingTypeId: {$ref: "#/components/schemas/TrainingTypeId", description: The kind's ID.}
        trainingTypeTitle: {type: string, description: The kind's name.}

    CourseMaterial:
      description: >-
        A module of a course that presents a material, as `list_courses_modules` gives it.
      type: object
      xml: {name: module}
      required: [moduleId]
      properties:
        moduleId: {$ref: "#/components/schemas/CourseModuleId", description: The module's ID.}
        contentItemId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The material.
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}
        title: {type: string, description: The module's title.}
        description: {type: string, description: What the module is about.}
        authorId: {$ref: "../common.yaml#/components/schemas/UserId", description: The author.}
        addedDate: {type: string, format: date-time, description: When the module was added.}
        viewUrl: {type: string, description: The address at which a browser opens the module.}

    CourseMaterialsPage:
      description: One page of the materials of courses.
      type: object
      xml: {name: response}
      properties:
        modules:
          description: The modules on this page.
          type: array
          xml: {wrapped: true}
          items: {$ref: "#/components/schemas/CourseMaterial", xml: {name: module}}
        nextPageToken:
          type: string
          description: The token of the next page. Absent or empty on the last one.
          x-xml-aliases: [nextPageToekn]

    CourseField:
      description: A custom field that the account defines for courses.
      type: object
      xml: {name: courseField}
      required: [fieldId]
      properties:
        fieldId: {$ref: "#/components/schemas/CourseFieldId", description: The field's ID.}
        fieldCustomId: {type: string, description: The account's own code for the field.}
        fieldLabel: {type: string, description: The name shown to people.}
        fieldType:
          $ref: "#/components/schemas/CourseFieldType"
          description: What the field holds.

    CourseFieldType:
      description: What a custom field of courses holds.
      type: string
      enum: [TEXT]
      x-enum-varnames: [Text]
      x-enum-descriptions: [Free text.]

    CourseFieldValue:
      description: An item's value for one custom field.
      type: object
      xml: {name: courseField}
      required: [fieldId]
      properties:
        fieldId:
          $ref: "#/components/schemas/CourseFieldId"
          description: "The field, which `list_course_fields` describes."
        fieldValue: {type: string, description: The value.}

    CourseTreeItem:
      description: A node of the courses tree, such as a folder or a course.
      type: object
      xml: {name: contentItem}
      required: [contentItemId]
      properties:
        contentItemId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The item's ID.
        title: {type: string, description: The item's title.}
        type: {type: string, description: "The type as a label, which may be translated."}
        description: {type: string, description: What the item is about.}
        addedDate: {type: string, format: date-time, description: When the item was added.}
        viewUrl: {type: string, description: The address at which a browser opens the item.}
        parentId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The node that holds this one. Absent at the top of the tree.
        isShared: {type: boolean, description: Whether the item is shared.}

    LearningTrackCourse:
      description: One course of one learning track.
      type: object
      xml: {name: learningTracksCourse}
      required: [learningTrackId, courseId]
      properties:
        learningTrackId:
          $ref: "../common.yaml#/components/schemas/ContentItemId"
          description: The learning track.
        courseId: {$ref: "../common.yaml#/components/schemas/ContentItemId", description: The course.}

    TargetLocale:
      description: A language that the server can respond in.
      type: string
      enum:
        - en-US
        - ru-RU
        - da-DK
        - de-DE
        - es-ES
        - fr-FR
        - zh-CN
        - ja-JP
        - pt-BR
        - id-ID
        - mn-MN
        - it-IT
        - nl-NL
        - fi-FI
        - uk-UA
        - no-NO
        - pl-PL
        - az-AZ
        - kk-KK
        - ro-RO
        - ko-KR
        - bg-BG
        - cs-CZ
        - uz-UZ
        - zh-TW
      x-enum-descriptions:
        - English (United States).
        - Russian.
        - Danish.
        - German.
        - Spanish (Spain).
        - French.
        - Chinese (simplified).
        - Japanese.
        - Portuguese (Brazil).
        - Indonesian.
        - Mongolian.
        - Italian.
        - Dutch.
        - Finnish.
        - Ukrainian.
        - Norwegian.
        - Polish.
        - Azerbaijani.
        - Kazakh.
        - Romanian.
        - Korean.
        - Bulgarian.
        - Czech.
        - Uzbek.
        - Chinese (traditional).
