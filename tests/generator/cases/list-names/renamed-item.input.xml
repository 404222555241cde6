<Thing><pets><animal><name>Rex</name></animal></pets></Thing>
