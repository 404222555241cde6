<Thing><creator>Al</creator></Thing>
