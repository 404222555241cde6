<?xml version="1.0" encoding="UTF-8"?>
<withdrawGamificationPoints>
  <userId>89d73d7b-bf78-4481-8c5c-ed6e5b889069</userId>
  <amount>200</amount>
  <reason>Exchanged for a book voucher</reason>
</withdrawGamificationPoints>
