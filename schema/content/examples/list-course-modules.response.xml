<?xml version="1.0" encoding="UTF-8"?>
<response>
  <modules>
    <module>
      <moduleId>02da3e3b-b625-46e0-8451-676ddae4c425</moduleId>
      <itemId>ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14</itemId>
      <courseId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</courseId>
      <type>material</type>
      <sequentialNumber>1</sequentialNumber>
      <title>Lifting and carrying</title>
      <description>Ten questions on moving loads by hand.</description>
      <authorId>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</authorId>
      <addedDate>2025-01-21T10:02:17+00:00</addedDate>
      <viewUrl>https://learn.example.com/view/lifting</viewUrl>
    </module>
    <module>
      <moduleId>afc30016-cf15-4fff-b844-4dfe0df6be1a</moduleId>
      <itemId>294319eb-9065-41cd-b012-e9ad6abd94d6</itemId>
      <courseId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</courseId>
      <type>training</type>
      <trainingType>
        <trainingTypeId>5c7e0b52-8f3a-4d16-9b74-2e6a1c90d3f8</trainingTypeId>
        <trainingTypeTitle>Workshop</trainingTypeTitle>
      </trainingType>
      <sequentialNumber>2</sequentialNumber>
      <title>First aid at work</title>
      <description>Practice in pairs, with an instructor.</description>
      <addedDate>2025-01-22T15:30:48+00:00</addedDate>
    </module>
  </modules>
</response>
