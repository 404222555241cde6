<Thing><hostSet>a</hostSet><kennel><name>Rex</name></kennel><kennel age="2"/></Thing>
