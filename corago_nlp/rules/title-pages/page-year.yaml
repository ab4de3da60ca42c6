- title_page: "Ormondo, da rappresentarsi nel carnevale 1841-42"
  title-pages: [title = Ormondo, season = carnevale, year = 1841]
- title_page: "Ormondo, da rappresentarsi l'anno MDCCXXXI"
  title-pages: [title = Ormondo, year = 1731]
