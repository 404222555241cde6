<?xml version="1.0" encoding="UTF-8"?>
<request>
  <name>Logistics staff</name>
  <rules>
    <and>
      <or>
        <rule>
          <attributeType>1</attributeType>
          <attributeId></attributeId>
          <operator>2</operator>
          <value>43ee9b79-e7f1-4365-a814-abeaf21cdd96</value>
        </rule>
      </or>
      <or>
        <rule>
          <attributeType>3</attributeType>
          <attributeId>JOB_TITLE</attributeId>
          <operator>1</operator>
          <value>Warehouse lead</value>
        </rule>
      </or>
    </and>
  </rules>
</request>
