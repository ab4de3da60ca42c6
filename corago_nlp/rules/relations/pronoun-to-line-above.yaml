- cast: ["TAMIRI | principessa", "ELISA | sorella della suddetta"]
  relations: [ELISA sibling_of TAMIRI]
- cast: ["TAMIRI | principessa", "ELISA | sorella del suddetto"]
  relations: []
