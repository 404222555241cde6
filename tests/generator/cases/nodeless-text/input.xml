<Thing><id>1</id><price currency="EUR">2.5</price></Thing>
