- cast: ["ARMIDA", "FENICIA | confidente d'Armida"]
  relations: [FENICIA confidant_of ARMIDA]
- cast: ["ARMIDA", "FENICIA | con la confidente d'Armida"]
  relations: []
