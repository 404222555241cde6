<Thing c="b"><billing><town>Ayr</town></billing><shipping><town>Rye</town></shipping><keeper><name>Jo</name></keeper><marks><mark>3</mark></marks></Thing>
