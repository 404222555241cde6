<Thing><grid><row><cell>1</cell><cell>2</cell></row><row/></grid><line><at>0.5</at></line><line><at>1</at><at>2</at></line></Thing>
