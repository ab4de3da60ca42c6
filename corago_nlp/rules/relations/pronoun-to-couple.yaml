- cast: ["ADMETO", "ERCOLE", "ALCESTE | moglie d'Admeto", "EUMELO | loro figliuolo"]
  relations: [ALCESTE spouse_of ADMETO, EUMELO child_of ADMETO, EUMELO child_of ALCESTE]
- cast: ["ADMETO", "ERCOLE", "ALCESTE | sorella d'Admeto", "EUMELO | loro figliuolo"]
  relations: [ALCESTE sibling_of ADMETO]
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
- cast: ["UBERTO | vecchio", "LELIO | suo figliuolo", "TRAPPOLA | loro servitore"]
  relations: [LELIO child_of UBERTO, TRAPPOLA serves UBERTO, TRAPPOLA serves LELIO]
