- cast: ["ROSAURA | vedova", "LELIO | figlio d'Anselmo, di lei amante", "ANSELMO"]
  relations: [LELIO child_of ANSELMO, LELIO lover_of ROSAURA]
- cast: ["ROSAURA", "LELIO | figlio d'Anselmo, suo cugino", "ANSELMO"]
  relations: [LELIO child_of ANSELMO]
