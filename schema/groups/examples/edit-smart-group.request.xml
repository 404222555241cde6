<?xml version="1.0" encoding="UTF-8"?>
<request>
  <name>Logistics staff and drivers</name>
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
          <attributeType>2</attributeType>
          <attributeId></attributeId>
          <operator>1</operator>
          <value>a731c918-5454-4be2-8e14-1f9b485ba0fe</value>
        </rule>
      </or>
    </and>
  </rules>
</request>
