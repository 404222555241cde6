<?xml version="1.0" encoding="UTF-8"?>
<response>
  <results>
    <result>
      <userId>89d73d7b-bf78-4481-8c5c-ed6e5b889069</userId>
      <courseId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</courseId>
      <moduleId>02da3e3b-b625-46e0-8451-676ddae4c425</moduleId>
      <moduleTitle>Lifting and carrying</moduleTitle>
      <courseItemId>ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14</courseItemId>
      <enrollmentId>4f253d81-9eb4-469c-a2f2-03583e16e1b0</enrollmentId>
      <accessDate>2025-03-03T09:00:00+00:00</accessDate>
      <dueDate>2025-03-31T23:59:59+00:00</dueDate>
      <expirationDate>2026-03-12T14:05:41+00:00</expirationDate>
      <completionDate>2025-03-11T13:47:02+00:00</completionDate>
      <completionStatus>passed</completionStatus>
      <awardedScore>87.5</awardedScore>
      <passingScore>80</passingScore>
      <progress>100</progress>
      <isOverdue>0</isOverdue>
      <viewsCount>2</viewsCount>
      <timeSpent>640</timeSpent>
    </result>
    <result>
      <userId>c061c321-ec76-472b-a11c-b3280511ba06</userId>
      <courseId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</courseId>
      <moduleId>02da3e3b-b625-46e0-8451-676ddae4c425</moduleId>
      <moduleTitle>Lifting and carrying</moduleTitle>
      <courseItemId>ebb4ea37-01bf-401a-bc5c-fcc4e0aa7d14</courseItemId>
      <enrollmentId>61884d3b-bd98-4276-ba11-9d6f81f60c21</enrollmentId>
      <accessDate>2025-04-07T08:12:30+00:00</accessDate>
      <completionStatus>not_started</completionStatus>
      <isOverdue>0</isOverdue>
    </result>
  </results>
</response>
