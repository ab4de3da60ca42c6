- cast: ["ANSELMO", "BICE | sua nipote", "NINA | sua nipote", "MARTA | loro governante"]
  relations:
    - BICE nephew_or_grandchild_of ANSELMO
    - NINA nephew_or_grandchild_of ANSELMO
    - MARTA guardian_of BICE
    - MARTA guardian_of NINA
- cast: ["ANSELMO", "BICE | ostessa", "NINA | fioraia", "MARTA | loro amica"]
  relations: []
- cast: ["Il Conte", "La Contessa", "LIDIA | loro figlia"]
  relations: ["LIDIA child_of Il Conte", "LIDIA child_of La Contessa"]
- cast: ["LISA", "ORAZIO | amante di Lisa", "ANSELMO | padre delle suddette"]
  relations: ["ORAZIO lover_of LISA"]
