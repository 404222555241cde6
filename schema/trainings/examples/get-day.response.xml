<?xml version="1.0" encoding="UTF-8"?>
<response>
  <day>
    <dayId>fc6c4d43-5e04-470c-ae0b-20cbee79a6f5</dayId>
    <sessionId>d196207e-82c7-4b04-bf2a-aaf1f7954330</sessionId>
    <trainingId>294319eb-9065-41cd-b012-e9ad6abd94d6</trainingId>
    <startTime>2025-05-13T09:30:00+02:00</startTime>
    <duration>5400</duration>
    <location>North depot, room 2</location>
    <url>https://meet.example.com/first-aid</url>
  </day>
</response>
