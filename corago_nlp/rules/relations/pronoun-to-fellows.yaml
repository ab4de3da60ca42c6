- cast: ["ANSELMO", "ISABELLA | sua moglie", "LELIO | loro figlio", "TITA | loro servo"]
  relations:
    - ISABELLA spouse_of ANSELMO
    - LELIO child_of ANSELMO
    - LELIO child_of ISABELLA
    - TITA serves ANSELMO
    - TITA serves ISABELLA
- cast: ["ANSELMO | mercante", "ISABELLA | sua sorella", "LELIO | loro figlio"]
  relations: [ISABELLA sibling_of ANSELMO]
- cast: ["LISA", "ORAZIO | amante di Lisa", "ANSELMO | padre delle suddette"]
  relations: [ORAZIO lover_of LISA]
- cast: ["ETEOCLE", "POLINICE | suo fratello", "ISMENE | loro sorella"]
  relations: [POLINICE sibling_of ETEOCLE, ISMENE sibling_of ETEOCLE, ISMENE sibling_of POLINICE]
