<Thing><pet kind="eel"><volts>600</volts></pet></Thing>
