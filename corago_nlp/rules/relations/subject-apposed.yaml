- cast: ["ORAZIO | innamorato di Flavia moglie di Geronte", "FLAVIA", "GERONTE"]
  relations: [ORAZIO lover_of FLAVIA, FLAVIA spouse_of GERONTE]
- cast: ["ORAZIO | innamorato di Flavia moglie di Geronte", "GERONTE"]
  relations: [ORAZIO lover_of Flavia (outside)]
