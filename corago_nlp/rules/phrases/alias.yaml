- cast: ["ERMINIA | sotto nome di Clori", "TIRSI | amante di Clori"]
  relations: [TIRSI lover_of ERMINIA]
- cast: ["ERMINIA | rapita da Idraspe", "TIRSI | figlio d'Idraspe"]
  relations: [TIRSI child_of Idraspe (outside)]
