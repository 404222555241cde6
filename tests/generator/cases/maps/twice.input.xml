<Thing><extra>4</extra><extra>5</extra></Thing>
