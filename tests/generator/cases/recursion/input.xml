<Thing><next><child><sum><left>1</left><right><left>2</left><right>3</right></right></sum></child></next><tree><tree><tree/></tree><tree/></tree><index><a/></index></Thing>
