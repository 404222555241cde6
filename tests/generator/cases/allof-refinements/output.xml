<thing id="1" rank="2"><state>open</state><inner><a>1</a><b>2</b></inner><right>true</right></thing>
