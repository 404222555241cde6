<error><message>No</message></error>
