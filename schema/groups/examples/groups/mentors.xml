<?xml version="1.0" encoding="UTF-8"?>
<response>
  <group>
    <groupId>7c48e1d3-52ab-4e07-9f61-0b3d8a6c25e9</groupId>
    <name>Mentors</name>
    <isSmart>0</isSmart>
    <usersCount>2</usersCount>
    <userIds>
      <id>89d73d7b-bf78-4481-8c5c-ed6e5b889069</id>
      <id>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</id>
    </userIds>
  </group>
</response>
