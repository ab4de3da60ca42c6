- cast: ["GERONIO", "LISETTA | sua unica figlia", "ASTOLFO | mercante", "TOFANO | servo suo"]
  relations: [LISETTA child_of GERONIO, TOFANO serves ASTOLFO]
- cast: ["GERONIO", "LISETTA | contadina, con sua madre"]
  relations: []
