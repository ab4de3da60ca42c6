- cast: ["ORESTE | figlio d'Agamennone, e di Clitennestra", "AGAMENNONE", "CLITENNESTRA"]
  relations: [ORESTE child_of AGAMENNONE, ORESTE child_of CLITENNESTRA]
- cast: ["ORESTE | figlio d'Agamennone, e da Egisto perseguitato", "AGAMENNONE", "EGISTO"]
  relations: [ORESTE child_of AGAMENNONE]
