- cast: ["ODOARDO", "GUELFO | capitano delle guardie di Odoardo"]
  relations: [GUELFO serves ODOARDO]
- cast: ["ODOARDO", "GUELFO | capitano in guerra con Odoardo"]
  relations: []
