<Thing/>
