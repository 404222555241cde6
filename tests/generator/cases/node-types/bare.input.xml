<Thing code="4"/>
