<Thing code="4" unit="mm"/>
