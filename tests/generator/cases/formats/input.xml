<Thing><id>0A1B2C3D-0000-4000-8000-00000000000F</id><seen>2024-05-06T09:00:00+02:00</seen><blob>aGk=</blob><big>18446744073709551615</big><small>-7</small><ratio>1.0</ratio></Thing>
