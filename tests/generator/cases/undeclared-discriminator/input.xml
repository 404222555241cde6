<Thing><item><is>Disc</is><size>12</size></item><item><is>Book</is></item><coded><code>2</code><data>5</data></coded></Thing>
