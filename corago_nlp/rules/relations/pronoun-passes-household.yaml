- cast: ["ANSELMO", "LELIO | suo figlio", "ROSAURA | sua figlia", "BRIGHELLA | suo servo", "TITA | suo gondoliere"]
  relations: [LELIO child_of ANSELMO, ROSAURA child_of ANSELMO, BRIGHELLA serves ANSELMO, TITA serves ANSELMO]
- cast: ["ANSELMO", "ROSAURA | sua figlia", "LISETTA | sua cameriera", "LELIO | suo amante"]
  relations: [ROSAURA child_of ANSELMO, LISETTA serves ROSAURA, LELIO lover_of ROSAURA]
