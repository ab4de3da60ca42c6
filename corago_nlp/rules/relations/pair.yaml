- cast: ["ANSELMO", "BICE | sua nipote", "NINA | sua nipote", "MARTA | loro governante"]
  relations:
    - BICE nephew_or_grandchild_of ANSELMO
    - NINA nephew_or_grandchild_of ANSELMO
    - MARTA guardian_of BICE
    - MARTA guardian_of NINA
- cast: ["ANSELMO", "BICE | ostessa", "NINA | fioraia", "MARTA | loro amica"]
  relations: []
