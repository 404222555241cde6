<Thing><steps><ride><km>9</km></ride><walk><km>2</km></walk></steps><word>12</word></Thing>
