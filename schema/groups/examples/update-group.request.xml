<?xml version="1.0" encoding="UTF-8"?>
<request>
  <name>Licensed forklift drivers</name>
</request>
