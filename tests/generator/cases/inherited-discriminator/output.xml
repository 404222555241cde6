<Thing><pet><kind>house_cat</kind><tag>007</tag></pet><pet><kind>dog</kind><tag>8</tag></pet></Thing>
