<?xml version="1.0" encoding="UTF-8"?>
<request>
  <groupIds>
    <id>a731c918-5454-4be2-8e14-1f9b485ba0fe</id>
  </groupIds>
</request>
