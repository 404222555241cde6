<?xml version="1.0" encoding="UTF-8"?>
<response>5c432f5d-5ef7-427f-81c9-ec44097f4ef9</response>
