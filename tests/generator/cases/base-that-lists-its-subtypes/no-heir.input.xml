<Thing id="2"><done>1</done><kind>task</kind></Thing>
