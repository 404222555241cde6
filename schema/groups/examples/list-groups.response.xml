<?xml version="1.0" encoding="UTF-8"?>
<response>
  <groups>
    <group>
      <groupId>a731c918-5454-4be2-8e14-1f9b485ba0fe</groupId>
      <name>Forklift drivers</name>
      <isSmart>0</isSmart>
    </group>
    <group>
      <groupId>bf5bf1b9-a5d4-4565-a925-92140c92f9fd</groupId>
      <name>Logistics staff</name>
      <isSmart>1</isSmart>
    </group>
    <group>
      <groupId>9531985d-5d9d-49f8-9818-e811892f902b</groupId>
      <name>Sales team</name>
      <isSmart>0</isSmart>
    </group>
    <group>
      <groupId>7c48e1d3-52ab-4e07-9f61-0b3d8a6c25e9</groupId>
      <name>Mentors</name>
      <isSmart>0</isSmart>
    </group>
  </groups>
</response>
