<Thing xmlns:x="urn:example:x" x:id="other" id="7" xml:lang="de"><price x:currency="EUR">12<note>3</note></price></Thing>
