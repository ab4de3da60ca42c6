- title_page: "La torre, dramma per musica. Dedicato al duca di Mantova in Mantova l'anno 1701"
  title-pages: [title = La torre, genre = dramma per musica]
