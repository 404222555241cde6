<?xml version="1.0" encoding="UTF-8"?>
<request>
  <date>2026-09-30</date>
</request>
