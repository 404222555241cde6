<?xml version="1.0" encoding="UTF-8"?>
<request>
  <date>2026-06-30</date>
</request>
