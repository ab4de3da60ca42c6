- cast: ["ADMETO", "ERCOLE", "ALCESTE | moglie d'Admeto", "EUMELO | loro figliuolo"]
  relations: [ALCESTE spouse_of ADMETO, EUMELO child_of ADMETO, EUMELO child_of ALCESTE]
- cast: ["ADMETO", "ERCOLE", "ALCESTE | sorella d'Admeto", "EUMELO | loro figliuolo"]
  relations: [ALCESTE sibling_of ADMETO]
