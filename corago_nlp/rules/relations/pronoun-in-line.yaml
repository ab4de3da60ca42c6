- cast: ["OSROA", "IRENE", "ARBACE | figlio d'Osroa, e suo generale"]
  relations: [ARBACE child_of OSROA, ARBACE serves OSROA]
- cast: ["ROSINA", "IRENE", "BARTOLO | tutore di Rosina sua nipote"]
  relations: [BARTOLO guardian_of ROSINA]
