<?xml version="1.0" encoding="UTF-8"?>
<response>
  <group>
    <groupId>a731c918-5454-4be2-8e14-1f9b485ba0fe</groupId>
    <name>Forklift drivers</name>
    <isSmart>0</isSmart>
    <usersCount>2</usersCount>
    <userIds>
      <id>24d9e419-cc50-49a0-b625-26fb0651a309</id>
      <id>4bb45430-f2c0-4090-a53c-57a5b5c09b6d</id>
    </userIds>
  </group>
</response>
