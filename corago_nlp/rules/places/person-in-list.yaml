- cast: ["AGENORE | figlio di Nettuno e di Libia"]
  places: []
- cast: ["AGENORE | re di Tiro e di Libia"]
  places: ["Tiro = Tyre,_Lebanon", "Libia = Libya"]
