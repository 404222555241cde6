<Thing><from><name>Al</name></from><to><vat>7</vat></to><copy><vat>8</vat></copy></Thing>
