<Thing><monday><km>9</km></monday><monday><steps>70</steps></monday></Thing>
