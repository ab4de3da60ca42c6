- cast: ["LELIO | e", "ORAZIO | figli d'Anselmo", "ANSELMO"]
  relations: [LELIO child_of ANSELMO, ORAZIO child_of ANSELMO]
- cast: ["LELIO", "ORAZIO | figli d'Anselmo", "ANSELMO"]
  relations: [ORAZIO child_of ANSELMO]
