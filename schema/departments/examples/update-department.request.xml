<?xml version="1.0" encoding="UTF-8"?>
<request>
  <name>Logistics and transport</name>
  <parentDepartmentId>2aa7cbae-356b-474a-8b96-c02b84956ed3</parentDepartmentId>
  <code>LOG-10</code>
</request>
