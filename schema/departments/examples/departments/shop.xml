<?xml version="1.0" encoding="UTF-8"?>
<response>
  <department>
    <departmentId>d8f0e426-80e8-4f7f-8be1-7d79f140a6ca</departmentId>
    <name>Harbour Street shop</name>
    <parentDepartmentId>d23f0824-128b-4f33-8c5c-7fd0a6a3a450</parentDepartmentId>
    <code>SAL-02</code>
    <subordination>
      <subordinationType>inherit</subordinationType>
    </subordination>
    <coSubordination>
      <subordinationType>inherit</subordinationType>
    </coSubordination>
  </department>
</response>
