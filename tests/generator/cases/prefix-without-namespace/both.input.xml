<Thing xmlns:dc="urn:example:dc"><dc:title>Marked</dc:title><title>Plain</title></Thing>
