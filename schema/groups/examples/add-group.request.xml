<?xml version="1.0" encoding="UTF-8"?>
<request>
  <name>First aiders</name>
  <userIds>
    <id>24d9e419-cc50-49a0-b625-26fb0651a309</id>
    <id>0c1c1836-97fc-42a2-9e29-af0f7f71517d</id>
  </userIds>
</request>
