<?xml version="1.0" encoding="UTF-8"?>
<request>
  <userIds>
    <id>24d9e419-cc50-49a0-b625-26fb0651a309</id>
    <id>4bb45430-f2c0-4090-a53c-57a5b5c09b6d</id>
    <id>0c1c1836-97fc-42a2-9e29-af0f7f71517d</id>
  </userIds>
</request>
