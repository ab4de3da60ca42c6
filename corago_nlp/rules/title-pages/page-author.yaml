- title_page: "Nerina, dramma per musica di Pio Belfiori. Dedicato al signor Ugo Valmarana"
  title-pages: [title = Nerina, genre = dramma per musica, librettist = Pio Belfiori]
- title_page: "Nerina di Provenza, dramma per musica"
  title-pages: [title = Nerina di Provenza, genre = dramma per musica]
