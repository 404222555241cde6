<Thing xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><count i:nil="true"/><label/><owner i:nil="1"/><mood i:nil="true"/><readings>1.5</readings><readings i:nil="true"/></Thing>
