<?xml version="1.0" encoding="UTF-8"?>
<response>
  <enrollment>
    <enrollmentId>4f253d81-9eb4-469c-a2f2-03583e16e1b0</enrollmentId>
    <courseId>d96ef9d1-6259-4d21-8f96-a66fbf78f053</courseId>
    <learnerId>89d73d7b-bf78-4481-8c5c-ed6e5b889069</learnerId>
    <accessDate>2025-03-03</accessDate>
    <dueDate>2025-03-31</dueDate>
    <expirationDate>2025-03-31</expirationDate>
    <shouldLockAfterDueDate>1</shouldLockAfterDueDate>
    <enrollmentTypeGroup>0</enrollmentTypeGroup>
    <certificate>
      <issuedCertificateId>03a06dd9-3b76-4255-80a2-668a6a6c7ebf</issuedCertificateId>
      <issueDate>2025-03-12T14:05:41+00:00</issueDate>
      <expiryDate>2026-03-12T14:05:41+00:00</expiryDate>
    </certificate>
  </enrollment>
</response>
