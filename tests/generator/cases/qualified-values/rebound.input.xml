<Thing><code>read:all</code><pet xmlns:zoo="urn:example:other" xsi:type="zoo:Cat"><age>3</age></pet></Thing>
