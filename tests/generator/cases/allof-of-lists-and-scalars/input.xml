<Thing><labels><tag>a</tag></labels><size>2</size><open><name>n</name><k>1</k></open><both><name>m</name><day>2020-01-01</day></both><inner>i</inner><any>x</any></Thing>
