- cast: ["Il Conte di Roccaverde", "LISA | cameriera di Roccaverde"]
  relations: [LISA serves Il Conte di Roccaverde]
- cast: ["Il Conte di Roccaverde", "BERTO | governatore di Roccaverde"]
  relations: []
