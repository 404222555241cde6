<?xml version="1.0" encoding="UTF-8"?>
<request>
  <accessDate>2025-03-10 08:30:00</accessDate>
  <dueDateType>due_period</dueDateType>
  <duePeriod>336</duePeriod>
  <lockAfterDueDate>false</lockAfterDueDate>
</request>
