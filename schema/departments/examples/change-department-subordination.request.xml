<?xml version="1.0" encoding="UTF-8"?>
<request>
  <subordination>
    <subordinationType>manual</subordinationType>
    <supervisorId>24d9e419-cc50-49a0-b625-26fb0651a309</supervisorId>
  </subordination>
  <coSubordination>
    <subordinationType>inherit</subordinationType>
  </coSubordination>
</request>
