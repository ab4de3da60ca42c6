- cast: ["LICIDA", "ARISTEA | destinata dal padre sposa a Licida", "ARGENE | promessa da Clistene in moglie a Licida"]
  relations: [ARISTEA betrothed_to LICIDA, ARGENE betrothed_to LICIDA]
- cast: ["LICIDA", "ARISTEA | destinata dall'oracolo sposa di Licida"]
  relations: []
