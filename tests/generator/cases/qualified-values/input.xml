<Thing xmlns:z="urn:example:zoo" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><code>z:Busy</code><pet i:type="z:Cat"><age>3</age></pet><pet i:type="z:Dog"><age>4</age></pet></Thing>
