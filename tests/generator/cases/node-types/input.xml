<Thing unit="mm" code="4"><note>a</note><width>30</width><heading>Saw</heading><script>if a &lt; b <![CDATA[&& c]]></script><tags><tag>x</tag></tags><note>b</note></Thing>
