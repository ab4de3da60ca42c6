- title_page: "La torre, dramma per musica. Dedicato al duca di Mantova in Mantova l'anno 1701"
  title-pages: [title = La torre, genre = dramma per musica]
- title_page: "Il pastor cortese, favola pastorale. Da rappresentarsi in Parma l'anno 1688. Dedicata al principe di Modena"
  title-pages: [title = Il pastor cortese, genre = favola pastorale, city = Parma, year = 1688]
