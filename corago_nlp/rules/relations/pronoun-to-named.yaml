- cast: ["ISABELLA", "ANSELMO", "TITA | gondoliere di Isabella", "NANE | servo della medesima"]
  relations: [TITA serves ISABELLA, NANE serves ISABELLA]
- cast: ["ISABELLA", "ANSELMO | zio di Isabella", "NANE | servo del medesimo"]
  relations: [ANSELMO uncle_or_aunt_of ISABELLA, NANE serves ANSELMO]
