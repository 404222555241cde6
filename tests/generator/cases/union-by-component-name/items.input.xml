<Bundle><papers><Final><version>2</version></Final><Draft><version>3a</version></Draft></papers></Bundle>
