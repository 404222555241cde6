<?xml version="1.0" encoding="UTF-8"?>
<response>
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
</response>
