<state> down </state>
