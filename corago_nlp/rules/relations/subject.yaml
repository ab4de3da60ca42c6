- cast: ["LESBINO | paggio d'Irene amante di Nerina", "IRENE", "NERINA"]
  relations: [LESBINO serves IRENE, LESBINO lover_of NERINA]
- cast: ["ANSELMO | padre di Lelio, che ama Nerina", "LELIO | figlio amato di Anselmo", "NERINA"]
  relations: [ANSELMO parent_of LELIO, LELIO child_of ANSELMO]
