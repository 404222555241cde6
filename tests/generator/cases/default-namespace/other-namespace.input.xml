<feed xmlns="urn:example:feed"><clips xmlns="urn:example:other"><clip>c</clip></clips><title>News</title></feed>
