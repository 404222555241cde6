<?xml version="1.0" encoding="UTF-8"?>
<response>
  <status>
    <userId>89d73d7b-bf78-4481-8c5c-ed6e5b889069</userId>
    <status>Passed</status>
    <progress>100</progress>
    <completionDate>2025-03-12T14:05:41+00:00</completionDate>
    <lastViewDate>2025-03-12T13:58:10+00:00</lastViewDate>
  </status>
  <status>
    <userId>24d9e419-cc50-49a0-b625-26fb0651a309</userId>
    <status>In progress</status>
    <progress>37.5</progress>
    <lastViewDate>2025-03-18T07:26:55+00:00</lastViewDate>
  </status>
  <status>
    <userId>c061c321-ec76-472b-a11c-b3280511ba06</userId>
    <status>Not started</status>
    <progress>0</progress>
  </status>
</response>
