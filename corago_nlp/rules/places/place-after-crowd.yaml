- cast: ["CORO | di vecchi Corinto"]
  places: ["Corinto = Corinth"]
- cast: ["CORO | col vecchio Corinto"]
  places: []
