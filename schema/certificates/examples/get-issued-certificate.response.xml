<?xml version="1.0" encoding="UTF-8"?>
<response>
  <issuedCertificate>
    <url>https://learn.example.com/files/certificate.pdf?token=made-up</url>
  </issuedCertificate>
</response>
