<?xml version="1.0" encoding="UTF-8"?>
<response>
  <id>89d73d7b-bf78-4481-8c5c-ed6e5b889069</id>
  <id>c061c321-ec76-472b-a11c-b3280511ba06</id>
</response>
