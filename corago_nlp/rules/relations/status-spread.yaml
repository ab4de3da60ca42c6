- cast: ["SIROE", "ARASSE | creduto pastore, e figlio di Siroe", "IDASPE | già amico e confidente di Siroe"]
  relations: [ARASSE child_of SIROE (supposed), IDASPE friend_of SIROE (former), IDASPE confidant_of SIROE (former)]
- cast: ["SIROE", "EMIRA", "ARASSE | creduto figlio di Siroe, ed amante d'Emira"]
  relations: [ARASSE child_of SIROE (supposed), ARASSE lover_of EMIRA]
