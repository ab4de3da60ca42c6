- setting: "La scena è Valdoria."
  places: ["Valdoria = ?"]
- setting: "Olimpia, 480 a.C."
  places: ["Olimpia = Olympia,_Greece"]
- setting: "Vestibolo con colonne."
  places: []
