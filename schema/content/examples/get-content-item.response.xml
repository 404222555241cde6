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
</response>
