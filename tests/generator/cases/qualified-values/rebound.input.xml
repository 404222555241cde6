<Thing><code>read:all</code><pet xmlns:zoo="urn:example:other" xsi:type="zoo:Cat"><wings>2</wings></pet></Thing>
