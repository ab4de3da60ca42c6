- title_page: "Dorilla, da rappresentarsi in Lucca nel Teatro Pantera. Dedicata al duca di Modena"
  title-pages: [title = Dorilla, city = Lucca, theatre = Teatro Pantera]
- title_page: "Dorilla in Tebe, da rappresentarsi nel Teatro Tron in San Cassiano"
  title-pages: [title = Dorilla in Tebe, theatre = Teatro Tron in San Cassiano]
