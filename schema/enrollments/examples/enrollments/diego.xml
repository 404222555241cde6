<?xml version="1.0" encoding="UTF-8"?>
<response>
  <enrollment>
    <enrollmentId>61884d3b-bd98-4276-ba11-9d6f81f60c21</enrollmentId>
    <courseId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</courseId>
    <learnerId>c061c321-ec76-472b-a11c-b3280511ba06</learnerId>
    <accessDate>2025-04-07</accessDate>
    <shouldLockAfterDueDate>0</shouldLockAfterDueDate>
    <enrollmentTypeGroup>1</enrollmentTypeGroup>
  </enrollment>
</response>
