- setting: "La scena è nella città di Valdoria, sul fiume Oronte."
  places: ["Valdoria = ?", "Oronte = Orontes_River"]
- setting: "La scena è nell'isola di Alcina."
  places: []
- setting: "Sotto il regno di Baldovino IV."
  places: []
- cast: ["POLIFONTE | usurpatore del trono di Cresfonte", "MEROPE | erede della corona di Messenia"]
  places: ["Messenia = Messenia"]
- cast: ["BORTOLO | nativo di Montelupone"]
  places: ["Montelupone = Montelupone"]
- cast: ["CLEONTE | governatore di Valdoria"]
  places: ["Valdoria = ?"]
- cast: ["CLEONTE | governatore di Rosmene", "ROSMENE | "]
  places: []
- setting: "La scena è nel bosco di Montelupone."
  places: ["Montelupone = Montelupone"]
- setting: "La scena è nel bosco di Diana."
  places: []
- cast: ["BORTOLO | mercante di Granaglie"]
  places: []
- setting: "La scena è nel castello di Ormondello."
  places: []
- setting: "La scena è nel castello di Tancredi."
  places: []
