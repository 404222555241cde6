<Thing state="a" former="b"><lead><id>1</id></lead><owners><id>2</id></owners><guests><id>3</id></guests><codes><code>4</code></codes><spares><code>5</code></spares></Thing>
