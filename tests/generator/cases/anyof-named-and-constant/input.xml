<Thing><state>new</state><tags>a</tags><price>1.5</price><stock>3</stock></Thing>
