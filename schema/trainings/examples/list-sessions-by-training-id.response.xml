<?xml version="1.0" encoding="UTF-8"?>
<response>
  <trainingSession>
    <id>d196207e-82c7-4b04-bf2a-aaf1f7954330</id>
    <title>Spring group</title>
    <startTime>2025-05-13T09:30:00+02:00</startTime>
    <duration>5400</duration>
    <instructor>Maren Okafor</instructor>
    <dayIds>
      <id>fc6c4d43-5e04-470c-ae0b-20cbee79a6f5</id>
      <id>df8bd8f1-afb4-400c-9953-3168176061b2</id>
    </dayIds>
  </trainingSession>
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
