- cast: ["ELMIRA | sotto nome di Cirene"]
  places: []
- cast: ["ELMIRA | in abito di pastorella di Cirene"]
  places: ["Cirene = Cyrene,_Libya"]
