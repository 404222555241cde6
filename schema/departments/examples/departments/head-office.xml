<?xml version="1.0" encoding="UTF-8"?>
<response>
  <department>
    <departmentId>2aa7cbae-356b-474a-8b96-c02b84956ed3</departmentId>
    <name>Head office</name>
    <subordination>
      <subordinationType>manual</subordinationType>
      <supervisorId>f6cc0a72-f992-441e-8495-46431b3619c7</supervisorId>
    </subordination>
    <coSubordination>
      <subordinationType>no_supervisor</subordinationType>
    </coSubordination>
  </department>
</response>
