<Thing><size>2</size><Form>Circle</Form></Thing>
