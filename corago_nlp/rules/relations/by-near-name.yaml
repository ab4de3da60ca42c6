- cast: ["COSTANZO", "FLAVIA | moglie di Gostanzo"]
  relations: [FLAVIA spouse_of COSTANZO]
- cast: ["ARMINDA", "FLAVIA | figlia d'Armindo"]
  relations: [FLAVIA child_of Armindo (outside)]
