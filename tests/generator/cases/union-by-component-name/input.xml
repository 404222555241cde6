<Draft><version>2b</version></Draft>
