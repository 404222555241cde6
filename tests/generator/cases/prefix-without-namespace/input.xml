<Thing xmlns:dc="urn:example:dc"><dc:creator>Al</dc:creator><title>Plain</title></Thing>
