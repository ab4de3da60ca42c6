- cast: ["ORMONDO", "ZAIDA | unica figlia legittima del vecchio Ormondo"]
  relations: [ZAIDA child_of ORMONDO]
- cast: ["ORMONDO", "ZAIDA | schiava, rapita da Ormondo"]
  relations: []
