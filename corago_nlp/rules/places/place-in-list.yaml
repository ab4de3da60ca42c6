- cast: ["MIDA | re di Frigia, Caria e Lidia"]
  places: ["Frigia = Phrygia", "Caria = Caria", "Lidia = Lydia"]
- cast: ["FEDRA | figlia del re di Creta e di Pasifae"]
  places: ["Creta = Crete"]
