<?xml version="1.0" encoding="UTF-8"?>
<response>
  <userPointsInfo>
    <userId>89d73d7b-bf78-4481-8c5c-ed6e5b889069</userId>
    <points>1250</points>
  </userPointsInfo>
  <userPointsInfo>
    <userId>c061c321-ec76-472b-a11c-b3280511ba06</userId>
    <points>75</points>
  </userPointsInfo>
</response>
