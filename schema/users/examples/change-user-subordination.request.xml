<?xml version="1.0" encoding="UTF-8"?>
<request>
  <subordination>
    <subordinationType>manual</subordinationType>
    <supervisorId>f6cc0a72-f992-441e-8495-46431b3619c7</supervisorId>
  </subordination>
  <coSubordination>
    <subordinationType>inherit</subordinationType>
  </coSubordination>
</request>
