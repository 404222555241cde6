<Thing><size>2</size><Form>square</Form></Thing>
