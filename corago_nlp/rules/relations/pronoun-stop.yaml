- cast: ["GERONTE", "ANSELMO", "LELIO | suoi figli", "ORAZIO | suoi figli"]
  relations: [LELIO child_of ANSELMO, ORAZIO child_of ANSELMO]
- cast: ["LELIO | suo figlio", "ANSELMO"]
  relations: []
