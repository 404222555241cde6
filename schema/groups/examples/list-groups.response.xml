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
  </groups>
</response>
