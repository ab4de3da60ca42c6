- title_page: "Lisaura, oratorio posto in musica dal signor Gino Tornabene maestro di cappella"
  title-pages: [title = Lisaura, genre = oratorio, composer = Gino Tornabene]
- title_page: "Lisaura, oratorio. La musica è del celebre sig. Gino Tornabene"
  title-pages: [title = Lisaura, genre = oratorio, composer = Gino Tornabene]
