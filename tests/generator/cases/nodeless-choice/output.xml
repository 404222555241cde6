<Thing><Cash><sum>5</sum></Cash><mail>a@example.com</mail><refunds><Cash><sum>1</sum></Cash><Card><sum>2</sum></Card></refunds></Thing>
