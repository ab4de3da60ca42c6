- cast: ["PANCRAZIO | vecchio", "BERTA | sua governante"]
  relations: [BERTA serves PANCRAZIO]
- cast: ["CARLINO | fanciullo", "BERTA | governante di Carlino", "ELISA", "MARTA | governante d'Elisa"]
  relations: [BERTA guardian_of CARLINO, MARTA guardian_of ELISA]
