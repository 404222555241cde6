<Thing><rank>1</rank><own>a</own><nothing/></Thing>
