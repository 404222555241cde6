<Thing xmlns:d="urn:example:dc"><d:creator>Al</d:creator></Thing>
