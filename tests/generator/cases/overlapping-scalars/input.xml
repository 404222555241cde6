<Thing><value>1</value><value>true</value><value>7</value><when>2024-01-02T03:04:05Z</when><when>2024-01-02</when><several>many</several></Thing>
