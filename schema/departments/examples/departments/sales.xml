<?xml version="1.0" encoding="UTF-8"?>
<response>
  <department>
    <departmentId>d23f0824-128b-4f33-8c5c-7fd0a6a3a450</departmentId>
    <name>Sales</name>
    <parentDepartmentId>2aa7cbae-356b-474a-8b96-c02b84956ed3</parentDepartmentId>
    <code>SAL-01</code>
    <subordination>
      <subordinationType>manual</subordinationType>
      <supervisorId>89d73d7b-bf78-4481-8c5c-ed6e5b889069</supervisorId>
    </subordination>
    <coSubordination>
      <subordinationType>inherit</subordinationType>
    </coSubordination>
  </department>
</response>
