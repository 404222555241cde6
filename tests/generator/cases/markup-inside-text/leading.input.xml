<Thing><summary><b>Not</b> held</summary></Thing>
