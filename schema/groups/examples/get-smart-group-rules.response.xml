<?xml version="1.0" encoding="UTF-8"?>
<response>
  <smartGroupRules>
    <groupId>bf5bf1b9-a5d4-4565-a925-92140c92f9fd</groupId>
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
  </smartGroupRules>
</response>
