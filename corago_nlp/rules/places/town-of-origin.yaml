- cast: ["NENCIO da Pontassieve | "]
  places: ["Pontassieve = Pontassieve"]
- cast: ["NENCIO | rapito da Pontassieve"]
  places: []
