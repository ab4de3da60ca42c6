- cast: ["CLORI", "FILENO | amante sprezzato da Clori"]
  relations: [FILENO lover_of CLORI]
- cast: ["CLORI", "FILENO | figlio abbandonato da Clori"]
  relations: []
