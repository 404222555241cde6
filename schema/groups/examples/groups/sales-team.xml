<?xml version="1.0" encoding="UTF-8"?>
<response>
  <group>
    <groupId>9531985d-5d9d-49f8-9818-e811892f902b</groupId>
    <name>Sales team</name>
    <isSmart>0</isSmart>
    <usersCount>3</usersCount>
    <userIds>
      <id>89d73d7b-bf78-4481-8c5c-ed6e5b889069</id>
      <id>5e1a7a11-dc93-466f-a6f4-d6fab890cb52</id>
      <id>c061c321-ec76-472b-a11c-b3280511ba06</id>
    </userIds>
  </group>
</response>
