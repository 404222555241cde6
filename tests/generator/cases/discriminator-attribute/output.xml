<Thing><pet kind="cat"><age>3</age></pet><pet kind="dog"><age>3</age></pet><pet kind="puppy"><age>0</age></pet></Thing>
