- title_page: "Nerina. Poesia del sig. Pio Belfiori, musica del maestro Valmarana"
  title-pages: [title = Nerina, librettist = Pio Belfiori, composer = Valmarana]
- title_page: "La vendemmia, commedia per musica di Luigi Dorati"
  title-pages: [title = La vendemmia, genre = commedia per musica, librettist = Luigi Dorati]
