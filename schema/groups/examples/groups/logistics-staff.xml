<?xml version="1.0" encoding="UTF-8"?>
<response>
  <group>
    <groupId>bf5bf1b9-a5d4-4565-a925-92140c92f9fd</groupId>
    <name>Logistics staff</name>
    <isSmart>1</isSmart>
    <usersCount>1</usersCount>
    <userIds>
      <id>24d9e419-cc50-49a0-b625-26fb0651a309</id>
    </userIds>
  </group>
</response>
