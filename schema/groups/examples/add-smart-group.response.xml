<?xml version="1.0" encoding="UTF-8"?>
<response>bf5bf1b9-a5d4-4565-a925-92140c92f9fd</response>
