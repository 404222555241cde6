<Thing><Thing>1</Thing><Thing>2</Thing></Thing>
