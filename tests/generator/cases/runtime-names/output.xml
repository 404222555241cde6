<Thing><some>1</some><none>n</none><ok>k</ok><wire>1</wire><value><read>Self</read></value><date><day>2020-01-01</day></date><error><a>b</a></error></Thing>
