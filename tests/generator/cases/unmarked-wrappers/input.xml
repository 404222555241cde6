<Thing>
  <hostSet><item>a</item><item>b</item></hostSet>
  <portSet><item>80</item></portSet>
  <Zones><item>north</item></Zones>
  <kennel><!-- two --><pet><name>Rex</name></pet><pet age="2"/></kennel>
</Thing>
