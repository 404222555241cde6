<state>down</state>
