<?xml version="1.0" encoding="UTF-8"?>
<response>
  <status>complete</status>
</response>
