<?xml version="1.0" encoding="UTF-8"?>
<taskId>40612</taskId>
