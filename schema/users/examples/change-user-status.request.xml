<?xml version="1.0" encoding="UTF-8"?>
<request>
  <status>3</status>
</request>
