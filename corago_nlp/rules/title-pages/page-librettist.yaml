- title_page: "Nerina. Poesia del sig. Pio Belfiori, musica del maestro Valmarana"
  title-pages: [title = Nerina, librettist = Pio Belfiori, composer = Valmarana]
