- title_page: "Clearco, da recitarsi nel famoso Teatro Grimani di S. Samuele"
  title-pages: [title = Clearco, theatre = Teatro Grimani di S. Samuele]
- title_page: "Clearco, da recitarsi nel Teatro di Cremona"
  title-pages: [title = Clearco, city = Cremona]
