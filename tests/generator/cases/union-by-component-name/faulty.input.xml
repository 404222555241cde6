<Final><version>2b</version></Final>
