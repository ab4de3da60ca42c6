- cast: ["IRENE", "ADRASTO | che aspira alle nozze d'Irene"]
  relations: [ADRASTO lover_of IRENE]
- cast: ["IRENE", "ADRASTO | che aspira al trono d'Irene"]
  relations: []
