<Thing code="7"><meta v="1"><k>a</k><k>b</k><deep><x>1</x></deep></meta><any>text</any><list>1</list><list><y>2</y></list><other>o</other><other>p</other></Thing>
