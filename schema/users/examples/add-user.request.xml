<?xml version="1.0" encoding="UTF-8"?>
<request>
  <departmentId>43ee9b79-e7f1-4365-a814-abeaf21cdd96</departmentId>
  <password>made-up-first-password</password>
  <fields>
    <login>amara.okafor</login>
    <email>amara.okafor@example.com</email>
    <first_name>Amara</first_name>
    <last_name>Okafor</last_name>
    <job_title>Safety officer</job_title>
    <phone>+1 202 555 0177</phone>
    <USER_DEFINED_FIELD1>Day</USER_DEFINED_FIELD1>
  </fields>
  <role>custom</role>
  <roleId>f8420283-d46a-4216-953e-1695c76d0b76</roleId>
  <manageableDepartmentIds>
    <id>43ee9b79-e7f1-4365-a814-abeaf21cdd96</id>
  </manageableDepartmentIds>
  <groupIds>
    <id>a731c918-5454-4be2-8e14-1f9b485ba0fe</id>
  </groupIds>
  <groups>
    <id>a731c918-5454-4be2-8e14-1f9b485ba0fe</id>
  </groups>
  <roles>
    <userRole>
      <roleId>f8420283-d46a-4216-953e-1695c76d0b76</roleId>
      <roleType>custom</roleType>
      <manageableDepartmentIds>
        <id>43ee9b79-e7f1-4365-a814-abeaf21cdd96</id>
      </manageableDepartmentIds>
    </userRole>
    <userRole>
      <roleId>11bca917-b06b-4be3-8500-0f35b37246ee</roleId>
      <roleType>learner</roleType>
    </userRole>
  </roles>
  <sendLoginEmail>true</sendLoginEmail>
  <invitationMessage>Your health &amp; safety courses are ready.</invitationMessage>
  <sendLoginSMS>true</sendLoginSMS>
  <invitationSMSMessage>Your training account is ready.</invitationSMSMessage>
</request>
