<?xml version="1.0" encoding="UTF-8"?>
<request>
  <pageSize>200</pageSize>
  <contentItemIds>d96ef9d1-6259-4d21-8f96-a66fbf78f053</contentItemIds>
  <contentTypes>Course</contentTypes>
  <contentTypes>LearningTrack</contentTypes>
</request>
