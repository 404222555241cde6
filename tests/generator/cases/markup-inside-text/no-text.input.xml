<Thing><title><b>CO</b></title></Thing>
