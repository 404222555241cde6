<?xml version="1.0" encoding="UTF-8"?>
<request>
  <name>Returns &amp; repairs</name>
  <parentDepartmentId>43ee9b79-e7f1-4365-a814-abeaf21cdd96</parentDepartmentId>
  <code>LOG-02</code>
</request>
