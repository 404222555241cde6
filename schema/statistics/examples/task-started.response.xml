<?xml version="1.0" encoding="UTF-8"?>
<response>
  <taskId>40612</taskId>
</response>
