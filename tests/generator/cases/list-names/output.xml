<Thing sizes="1 2"><plain>a</plain><plain/><one>b</one><same><same>c</same></same><box><box>d</box></box><pets><pet><name>Rex</name></pet><pet/></pets></Thing>
