<Thing><item>a</item><item>b</item><portSet><item>80</item></portSet><Zones><item>north</item></Zones><pet><name>Rex</name></pet><pet age="2"/></Thing>
