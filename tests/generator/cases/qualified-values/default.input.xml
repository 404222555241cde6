<Thing><code xmlns="urn:example:zoo">Closed</code></Thing>
