- cast: ["CLEONICE | regina di Siria, amante corrisposta d'Alceste", "ALCESTE", "BARSENE | vedova"]
  features: [CLEONICE rank regina = Siria, CLEONICE relation amante = ALCESTE, BARSENE relation vedovo]
- cast: ["PADRE ANSELMO"]
  features: []
