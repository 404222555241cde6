<Thing><row><id>1</id></row><row><id>2</id></row></Thing>
