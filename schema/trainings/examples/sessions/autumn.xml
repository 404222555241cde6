<?xml version="1.0" encoding="UTF-8"?>
<response>
  <trainingSession>
    <id>42bc3c59-13b0-4213-8c64-e02011958009</id>
    <title>Autumn group</title>
    <startTime>2025-10-07T14:00:00-04:00</startTime>
    <duration>10800</duration>
    <dayIds>
      <id>ce64ea46-5369-49dd-9960-2379616b64ec</id>
    </dayIds>
  </trainingSession>
</response>
