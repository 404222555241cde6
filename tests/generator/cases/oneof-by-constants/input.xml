<Thing><event><is>text</is><data>1</data></event><event><is>count</is><data>1</data></event><reply><ok>false</ok><data>1</data></reply><reply><ok>true</ok><data>1</data></reply></Thing>
