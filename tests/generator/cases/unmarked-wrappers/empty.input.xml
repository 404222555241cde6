<Thing><hostSet/><portSet/><kennel> </kennel></Thing>
