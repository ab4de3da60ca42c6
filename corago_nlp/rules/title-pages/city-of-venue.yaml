- title_page: "Dorilla, da rappresentarsi nel Teatro Sociale di Rovigo"
  title-pages: [title = Dorilla, theatre = Teatro Sociale, city = Rovigo]
- title_page: "Dorilla, da rappresentarsi nel Teatro del signor principe di Fondi"
  title-pages: [title = Dorilla, theatre = Teatro del signor principe di Fondi]
- title_page: "Dorilla, da rappresentarsi nel Teatro d'Onigo"
  title-pages: [title = Dorilla, theatre = Teatro d'Onigo]
