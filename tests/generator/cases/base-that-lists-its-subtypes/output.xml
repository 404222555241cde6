<Thing id="1"><kind>note</kind><text>Hi</text></Thing>
