<Thing><reach><phone>01</phone><mail>m</mail></reach><reach><mail>n</mail><html>0</html></reach><limit>none</limit><open>blue</open><checked><b>2</b></checked></Thing>
