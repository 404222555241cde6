<?xml version="1.0" encoding="UTF-8"?>
<response>
  <contentItem>
    <contentItemId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</contentItemId>
    <title>Warehouse safety</title>
    <subtitle>For everyone on the floor</subtitle>
    <description>How to lift, stack and drive without getting hurt.</description>
    <userId>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</userId>
    <addedDate>2025-01-20T08:41:09+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/warehouse-safety</viewUrl>
    <type>Course</type>
    <contentItemType>Course</contentItemType>
    <courseField>
      <fieldId>8e6a2a1b-902d-4b34-b9b3-7ed7f3486568</fieldId>
      <fieldValue>Logistics</fieldValue>
    </courseField>
  </contentItem>
  <contentItem>
    <contentItemId>ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14</contentItemId>
    <title>Lifting and carrying</title>
    <description>Ten questions on moving loads by hand.</description>
    <userId>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</userId>
    <addedDate>2025-01-21T10:02:17+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/lifting</viewUrl>
    <type>Quiz</type>
    <contentItemType>Quiz</contentItemType>
  </contentItem>
  <contentItem>
    <contentItemId>3ec43f14-f501-440e-81ac-155d7a1b7fc1</contentItemId>
    <title>Forklift refresher</title>
    <description>A yearly reminder for licensed drivers.</description>
    <userId>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</userId>
    <addedDate>2025-02-10T09:12:44+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/forklift-refresher</viewUrl>
    <type>Course</type>
    <contentItemType>Course</contentItemType>
  </contentItem>
  <contentItem>
    <contentItemId>b6137ca9-2558-4b7f-bdb1-f710b2787d7b</contentItemId>
    <title>Safe at work</title>
    <description>The safety courses, in order.</description>
    <userId>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</userId>
    <addedDate>2025-02-11T14:20:03+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/safe-at-work</viewUrl>
    <type>Learning track</type>
    <contentItemType>LearningTrack</contentItemType>
  </contentItem>
</response>
