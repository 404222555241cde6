<?xml version="1.0" encoding="UTF-8"?>
<response>
  <contentItem>
    <contentItemId>06d4971b-479b-4d4c-b3c1-c75224e3f5bc</contentItemId>
    <title>Logistics</title>
    <type>Folder</type>
    <description>Courses for the warehouses.</description>
    <addedDate>2024-11-04T12:15:00+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/logistics</viewUrl>
    <isShared>1</isShared>
  </contentItem>
  <contentItem>
    <contentItemId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</contentItemId>
    <title>Warehouse safety</title>
    <type>Course</type>
    <description>How to lift, stack and drive without getting hurt.</description>
    <addedDate>2025-01-20T08:41:09+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/warehouse-safety</viewUrl>
    <parentId>06d4971b-479b-4d4c-b3c1-c75224e3f5bc</parentId>
    <isShared>0</isShared>
  </contentItem>
  <contentItem>
    <contentItemId>3ec43f14-f501-440e-81ac-155d7a1b7fc1</contentItemId>
    <title>Forklift refresher</title>
    <type>Course</type>
    <description>A yearly reminder for licensed drivers.</description>
    <addedDate>2025-02-10T09:12:44+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/forklift-refresher</viewUrl>
    <parentId>06d4971b-479b-4d4c-b3c1-c75224e3f5bc</parentId>
    <isShared>0</isShared>
  </contentItem>
  <contentItem>
    <contentItemId>b6137ca9-2558-4b7f-bdb1-f710b2787d7b</contentItemId>
    <title>Safe at work</title>
    <type>LearningTrack</type>
    <description>The safety courses, in order.</description>
    <addedDate>2025-02-11T14:20:03+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/safe-at-work</viewUrl>
    <parentId>06d4971b-479b-4d4c-b3c1-c75224e3f5bc</parentId>
    <isShared>0</isShared>
  </contentItem>
</response>
