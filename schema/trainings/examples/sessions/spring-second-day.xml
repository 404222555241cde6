<?xml version="1.0" encoding="UTF-8"?>
<response>
  <day>
    <dayId>df8bd8f1-afb4-400c-9953-3168176061b2</dayId>
    <sessionId>d196207e-82c7-4b04-bf2a-aaf1f7954330</sessionId>
    <trainingId>294319eb-9065-41cd-b012-e9ad6abd94d6</trainingId>
    <startTime>2025-05-14T09:30:00+02:00</startTime>
    <duration>5400</duration>
    <location>North depot, room 2</location>
  </day>
</response>
