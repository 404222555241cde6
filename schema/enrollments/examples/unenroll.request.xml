<?xml version="1.0" encoding="UTF-8"?>
<DeleteEnrollments>
  <enrollmentIds>
    <id>4f253d81-9eb4-469c-a2f2-03583e16e1b0</id>
    <id>61884d3b-bd98-4276-ba11-9d6f81f60c21</id>
  </enrollmentIds>
</DeleteEnrollments>
