- cast: ["ORCANO | RE", "IDRENO | FIGLIUOLO DEL RE"]
  relations: [IDRENO child_of ORCANO]
- cast: ["ORCANO | re di Media", "ARTEO | re di Lidia", "IDRENO | confidente del re"]
  relations: []
