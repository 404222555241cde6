<Thing><pet kind="dog"><age>old</age></pet></Thing>
