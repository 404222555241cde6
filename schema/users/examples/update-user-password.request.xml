<?xml version="1.0" encoding="UTF-8"?>
<request>
  <password>made-up-new-password</password>
</request>
