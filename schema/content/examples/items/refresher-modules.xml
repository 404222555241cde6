<?xml version="1.0" encoding="UTF-8"?>
<response>
  <modules>
    <module>
      <moduleId>6b0d549b-6f03-475a-9600-a35a099950d8</moduleId>
      <itemId>ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14</itemId>
      <courseId>3ec43f14-f501-440e-81ac-155d7a1b7fc1</courseId>
      <type>material</type>
      <sequentialNumber>1</sequentialNumber>
      <title>Lifting and carrying</title>
      <description>Ten questions on moving loads by hand.</description>
      <authorId>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</authorId>
      <addedDate>2025-01-21T10:02:17+00:00</addedDate>
      <viewUrl>https://learn.example.com/view/lifting</viewUrl>
    </module>
  </modules>
</response>
