- cast: ["SEMIRAMIDE | in abito virile, sotto nome di Nino", "LELIO | finto medico"]
  features: [SEMIRAMIDE disguise abito = virile, SEMIRAMIDE disguise nome = Nino, LELIO disguise finto = medico]
- cast: ["LELIO | vestito di bianco"]
  features: []
