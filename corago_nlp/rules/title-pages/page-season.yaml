- title_page: "Ormondo, da rappresentarsi nella stagione di carnovale e quadragesima"
  title-pages: [title = Ormondo, season = carnevale]
- title_page: "Ormondo, da rappresentarsi nella fiera dell'Ascensione"
  title-pages: [title = Ormondo, season = ascensione]
