<Thing><kennel><
