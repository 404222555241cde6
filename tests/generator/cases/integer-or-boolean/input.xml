<Thing><value>1</value><value>true</value><value>7</value><several>many</several></Thing>
