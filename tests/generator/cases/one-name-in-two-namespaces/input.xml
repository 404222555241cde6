<p:Thing xmlns:p="urn:example:a" p:id="x" id="1"><name>bare</name><p:name>marked</p:name><row xmlns="urn:example:b">1</row></p:Thing>
