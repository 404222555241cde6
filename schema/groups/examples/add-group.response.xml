<?xml version="1.0" encoding="UTF-8"?>
<response>f5be267c-b615-4950-ada7-4b96432125d2</response>
