<?xml version="1.0" encoding="UTF-8"?>
<response>
  <contentItem>
    <contentItemId>06d4971b-479b-4d4c-b3c1-c75224e3f5bc</contentItemId>
    <title>Logistics</title>
    <description>Courses for the warehouses.</description>
    <userId>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</userId>
    <addedDate>2024-11-04T12:15:00+00:00</addedDate>
    <viewUrl>https://learn.example.com/view/logistics</viewUrl>
    <type>Folder</type>
  </contentItem>
</response>
