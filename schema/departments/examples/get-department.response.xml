<?xml version="1.0" encoding="UTF-8"?>
<response>
  <department>
    <departmentId>43ee9b79-e7f1-4365-a814-abeaf21cdd96</departmentId>
    <name>Logistics</name>
    <parentDepartmentId>2aa7cbae-356b-474a-8b96-c02b84956ed3</parentDepartmentId>
    <code>LOG-01</code>
    <subordination>
      <subordinationType>manual</subordinationType>
      <supervisorId>24d9e419-cc50-49a0-b625-26fb0651a309</supervisorId>
    </subordination>
    <coSubordination>
      <subordinationType>inherit</subordinationType>
    </coSubordination>
  </department>
</response>
