<Thing><id>1</id></Thing>
