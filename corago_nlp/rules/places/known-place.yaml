- setting: "L'azione è a Gand e nel porto di Ostenda, sul Mar del Nord."
  places: ["Gand = Ghent", "Ostenda = Ostend", "Mar del Nord = North_Sea"]
- cast: ["GIANNI da Procida | medico"]
  places: ["Procida = Procida"]
- cast: ["CIRENE | ninfa", "ARISTEO | seguace di Cirene"]
  places: []
- cast: ["ELMIRA | poi Cirene"]
  places: []
