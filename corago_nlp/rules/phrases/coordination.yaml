- cast: ["ELVIRA", "ARTURO | amante, e poi sposo d'Elvira"]
  relations: [ARTURO lover_of ELVIRA, ARTURO spouse_of ELVIRA]
- cast: ["ELVIRA", "ARTURO | amante, fratello d'Elvira"]
  relations: [ARTURO sibling_of ELVIRA]
