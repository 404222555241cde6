<?xml version="1.0" encoding="UTF-8"?>
<request>
  <userIds>24d9e419-cc50-49a0-b625-26fb0651a309</userIds>
  <userIds>4bb45430-f2c0-4090-a53c-57a5b5c09b6d</userIds>
</request>
