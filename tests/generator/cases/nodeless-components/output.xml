<Thing by="kim"><id>1</id><day>2024-02-29</day><Body>Hi</Body><lines><line by="lee"/></lines></Thing>
