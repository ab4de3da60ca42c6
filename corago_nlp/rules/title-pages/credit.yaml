- title_page: "Nerina, melodramma in due atti. Parole e musica di Ugo Valmarana"
  title-pages: [title = Nerina, genre = melodramma, librettist = Ugo Valmarana, composer = Ugo Valmarana]
- title_page: "La vendemmia, farsa in un atto. Musica di Carlo Benvisi, poesia di Luigi Dorati"
  title-pages: [title = La vendemmia, genre = farsa, composer = Carlo Benvisi, librettist = Luigi Dorati]
