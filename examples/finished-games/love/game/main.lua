local orchard = require("orchard").new()

-- Without a window, the game plays three turns by itself.
function love.load()
  if love.window then return end
  for _ = 1, 3 do
    orchard:pick()
    print(orchard:report())
  end
  love.event.quit()
end

function love.keypressed()
  orchard:pick()
end

function love.draw()
  love.graphics.clear(0.75, 0.88, 0.96)
  love.graphics.setColor(0.45, 0.3, 0.2)
  love.graphics.rectangle("fill", 225, 170, 30, 150)
  love.graphics.setColor(0.25, 0.55, 0.3)
  love.graphics.circle("fill", 240, 145, 85)
  love.graphics.setColor(0.85, 0.2, 0.2)
  for apple = 1, 6 - orchard.picked % 6 do
    love.graphics.circle("fill", 240 + 52 * math.cos(apple), 145 + 52 * math.sin(apple), 10)
  end
  love.graphics.setColor(0.1, 0.1, 0.1)
  love.graphics.printf(orchard:report(), 0, 20, 480, "center")
end
