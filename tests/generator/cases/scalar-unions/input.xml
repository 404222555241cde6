<Thing size="12"><value>true</value><value>2.5</value><value>2021-03-04</value><value>word</value><note>plain</note><note><by>Al</by></note><level>2</level></Thing>
