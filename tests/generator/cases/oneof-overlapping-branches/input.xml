<Thing><entry><a>1</a><b>2</b></entry><entry><a>1</a><z>2</z></entry><entry c="3"/><nested><n>1.5</n></nested><contact><mail>m</mail></contact><loose><size>4</size></loose></Thing>
