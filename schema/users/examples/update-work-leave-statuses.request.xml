<?xml version="1.0" encoding="UTF-8"?>
<request>
  <workLeaveStatuses>
    <userId>24d9e419-cc50-49a0-b625-26fb0651a309</userId>
    <workLeaveReason>OnVacation</workLeaveReason>
    <startDate>2025-04-07</startDate>
    <endDate>2025-04-18</endDate>
  </workLeaveStatuses>
  <workLeaveStatuses>
    <userId>0c1c1836-97fc-42a2-9e29-af0f7f71517d</userId>
    <workLeaveReason>ParentalLeave</workLeaveReason>
    <startDate>2025-05-05</startDate>
  </workLeaveStatuses>
</request>
