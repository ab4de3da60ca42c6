- cast: ["ANSELMO", "ORAZIO", "LELIO | figlio d'Anselmo, ma creduto d'Orazio"]
  relations: [LELIO child_of ANSELMO, LELIO child_of ORAZIO (supposed)]
- cast: ["ANSELMO", "ORAZIO", "LELIO | già servo d'Anselmo e d'Orazio"]
  relations: [LELIO serves ANSELMO (former), LELIO serves ORAZIO (former)]
