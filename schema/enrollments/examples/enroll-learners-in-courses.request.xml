<?xml version="1.0" encoding="UTF-8"?>
<request>
  <courseIds>
    <id>d96ef9d1-6259-4d21-8f96-a66fbf78f053</id>
  </courseIds>
  <learnerIds>
    <id>89d73d7b-bf78-4481-8c5c-ed6e5b889069</id>
    <id>c061c321-ec76-472b-a11c-b3280511ba06</id>
  </learnerIds>
  <accessDate>2025-03-03 09:00:00</accessDate>
  <dueDateType>due_date</dueDateType>
  <dueDate>2025-03-31</dueDate>
  <lockAfterDueDate>true</lockAfterDueDate>
</request>
