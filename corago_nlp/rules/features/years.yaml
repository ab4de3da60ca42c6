- cast: ["NELLO | 40 anni", "BICE | d'anni sette"]
  features: [NELLO age anno = 40, BICE age anno = sette]
- cast: ["NELLO | schiavo da 10 anni"]
  features: [NELLO occupation schiavo]
