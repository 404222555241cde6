<?xml version="1.0" encoding="UTF-8"?>
<response>
  <enrollment>
    <enrollmentId>f3346eb9-702f-4632-8b3b-ec93d8d3bb26</enrollmentId>
    <courseId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</courseId>
    <learnerId>24d9e419-cc50-49a0-b625-26fb0651a309</learnerId>
    <accessDate>2025-03-03</accessDate>
    <dueDate>2025-03-31</dueDate>
    <shouldLockAfterDueDate>0</shouldLockAfterDueDate>
    <enrollmentTypeGroup>0</enrollmentTypeGroup>
  </enrollment>
</response>
