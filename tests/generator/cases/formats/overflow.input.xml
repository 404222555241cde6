<Thing><small>2147483648</small></Thing>
