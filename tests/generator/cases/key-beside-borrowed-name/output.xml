<Thing><boss><id>1</id></boss><user><id>2</id></user><user><id>3</id></user></Thing>
