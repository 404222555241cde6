<?xml version="1.0" encoding="UTF-8"?>
<response>
  <day>
    <dayId>ce64ea46-5369-49dd-9960-2379616b64ec</dayId>
    <sessionId>42bc3c59-13b0-4213-8c64-e02011958009</sessionId>
    <trainingId>294319eb-9065-41cd-b012-e9ad6abd94d6</trainingId>
    <startTime>2025-10-07T14:00:00-04:00</startTime>
    <duration>10800</duration>
    <location>Harbour Street shop</location>
  </day>
</response>
