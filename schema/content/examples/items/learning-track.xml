<?xml version="1.0" encoding="UTF-8"?>
<response>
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
