<Thing xmlns="urn:example:a"><name>Al</name></Thing>
