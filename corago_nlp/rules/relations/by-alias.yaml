- cast: ["ARSACE | creduto Alceste", "GIANNI | detto il Rosso", "IRENE | amante d'Alceste, sorella del Rosso"]
  relations: [IRENE lover_of ARSACE, IRENE sibling_of GIANNI]
- cast: ["ARSACE | sotto nome di Tirsi", "OSMINO | sotto nome di Tirsi", "IRENE | amante di Tirsi"]
  relations: [IRENE lover_of Tirsi (outside)]
