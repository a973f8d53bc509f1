return {
  isGolden = function(picked) return picked % 3 == 0 end,
}
