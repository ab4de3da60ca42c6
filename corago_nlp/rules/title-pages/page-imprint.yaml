- title_page: "Nerina, da rappresentarsi in Rovigo l'anno 1731. In Padova, 1730, presso Pio Belfiori"
  title-pages: [title = Nerina, city = Rovigo, year = 1731, printing_city = Padova, printing_year = 1730]
- title_page: "La vendemmia, farsa in un atto. Milano, presso Luigi Dorati, 1822"
  title-pages: [title = La vendemmia, genre = farsa, printing_city = Milano, printing_year = 1822]
