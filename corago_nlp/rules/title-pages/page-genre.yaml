- title_page: "Ormondo, tragedia lirica in tre atti"
  title-pages: [title = Ormondo, genre = tragedia lirica]
- title_page: "Lisaura drama giocoso per musica a sei voci"
  title-pages: [title = Lisaura, genre = drama giocoso per musica]
