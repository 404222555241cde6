<?xml version="1.0" encoding="UTF-8"?>
<response>
  <training>
    <title>First aid at work</title>
    <organizer>c3f9afe0-7dc0-476e-88ba-de049bc3d4f0</organizer>
    <sessions>
      <id>d196207e-82c7-4b04-bf2a-aaf1f7954330</id>
      <id>42bc3c59-13b0-4213-8c64-e02011958009</id>
    </sessions>
    <type>Workshop</type>
  </training>
</response>
