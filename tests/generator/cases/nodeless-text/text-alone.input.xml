<Thing><price>3</price></Thing>
