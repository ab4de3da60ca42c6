- cast: ["ADMETO", "ERCOLE", "ALCESTE | moglie d'Admeto", "EUMELO | loro figliuolo"]
  relations: [ALCESTE spouse_of ADMETO, EUMELO child_of ADMETO, EUMELO child_of ALCESTE]
- cast: ["ADMETO", "ERCOLE", "ALCESTE | sorella d'Admeto", "EUMELO | loro figliuolo"]
  relations: [ALCESTE sibling_of ADMETO]
- cast: ["ANSELMO", "BICE | sua nipote", "NINA | sua nipote", "MARTA | loro governante"]
  relations:
    - BICE nephew_or_grandchild_of ANSELMO
    - NINA nephew_or_grandchild_of ANSELMO
    - MARTA guardian_of BICE
    - MARTA guardian_of NINA
- cast: ["ANSELMO", "BICE | ostessa", "NINA | fioraia", "MARTA | loro amica"]
  relations: []
