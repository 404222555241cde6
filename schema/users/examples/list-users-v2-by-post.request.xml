<?xml version="1.0" encoding="UTF-8"?>
<request>
  <departments>43ee9b79-e7f1-4365-a814-abeaf21cdd96</departments>
  <groups>a731c918-5454-4be2-8e14-1f9b485ba0fe</groups>
  <logins>ines.moreau</logins>
  <logins>tomas.berg</logins>
  <emails>ines.moreau@example.com</emails>
  <userIds>24d9e419-cc50-49a0-b625-26fb0651a309</userIds>
  <pageSize>500</pageSize>
</request>
