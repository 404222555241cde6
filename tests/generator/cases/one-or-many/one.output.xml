<Thing><row><id>1</id></row></Thing>
