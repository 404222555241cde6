<?xml version="1.0" encoding="UTF-8"?>
<response>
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
</response>
