- setting: "La scena è nella città di Valdoria, sul fiume Oronte."
  places: ["Valdoria = ?", "Oronte = Orontes_River"]
- setting: "La scena è nell'isola di Alcina."
  places: []
- setting: "Sotto il regno di Baldovino IV."
  places: []
- cast: ["POLIFONTE | usurpatore del trono di Cresfonte", "MEROPE | erede della corona di Messenia"]
  places: ["Messenia = Messenia"]
