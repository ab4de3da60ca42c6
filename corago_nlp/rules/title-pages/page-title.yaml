- title_page: "La finta pastorella, ossia Il tutore burlato farsa giocosa"
  title-pages: ["title = La finta pastorella, ossia Il tutore burlato", genre = farsa giocosa]
- title_page: "Il carnevale di Napoli"
  title-pages: [title = Il carnevale di Napoli]
