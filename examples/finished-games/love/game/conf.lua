function love.conf(t)
  t.identity = "modloom-orchard"
  t.window.title = "Orchard"
  t.window.width = 480
  t.window.height = 320
  t.modules.audio = false
  if os.getenv("ORCHARD_HEADLESS") then
    t.modules.window = false
    t.modules.graphics = false
  end
end
