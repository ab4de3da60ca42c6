- cast: ["NERI de' Colossi | "]
  places: []
- cast: ["ZAIDE | regina delle Molucche"]
  places: ["Molucche = Maluku_Islands"]
