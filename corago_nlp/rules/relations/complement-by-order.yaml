- cast: ["ROSMIRA | promessa in isposa ad Arsace", "ARSACE", "ORMONTE | capitano al soldo di Arsace"]
  relations: [ROSMIRA betrothed_to ARSACE, ORMONTE serves ARSACE]
- cast: ["ROSMIRA | prigioniera con Arsace", "ARSACE"]
  relations: []
