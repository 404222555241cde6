<Thing code="4" unit="mm"><heading>Saw</heading><script><![CDATA[if a < b && c]]></script><width>30</width><tags><tag>x</tag></tags><note>a</note><note>b</note></Thing>
