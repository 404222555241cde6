<Thing><lists><a>1</a><a>2</a><b>3</b></lists><maps><m><on>true</on></m></maps><prices><tea net="2"/></prices><patterned><x1>1</x1></patterned><extra>4</extra></Thing>
