- title_page: "Nerina, melodramma in due atti. Parole e musica di Ugo Valmarana"
  title-pages: [title = Nerina, genre = melodramma, librettist = Ugo Valmarana, composer = Ugo Valmarana]
