local Orchard = {}
Orchard.__index = Orchard

function Orchard.new()
  return setmetatable({ picked = 0, coins = 0, news = "Press any key to pick an apple." }, Orchard)
end

function Orchard:pick()
  local price = 1
  self.picked = self.picked + 1
  self.news = "A red apple."
  self.coins = self.coins + price
end

function Orchard:report()
  return ("%s Coins: %d"):format(self.news, self.coins)
end

return Orchard
