<Thing><lines><line>a</line></lines><code>1</code><code>2</code><box><Part><id>3</id></Part></box><mixed>Hi <bold>you</bold></mixed></Thing>
