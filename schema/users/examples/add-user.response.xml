<?xml version="1.0" encoding="UTF-8"?>
<response>0c1c1836-97fc-42a2-9e29-af0f7f71517d</response>
