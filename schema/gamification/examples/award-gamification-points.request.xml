<?xml version="1.0" encoding="UTF-8"?>
<awardGamificationPoints>
  <userId>89d73d7b-bf78-4481-8c5c-ed6e5b889069</userId>
  <amount>50</amount>
  <reason>Mentored a new colleague</reason>
</awardGamificationPoints>
