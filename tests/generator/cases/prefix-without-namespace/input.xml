<Thing xmlns:dc="urn:example:dc"><title>Plain</title><dc:title>Marked</dc:title></Thing>
