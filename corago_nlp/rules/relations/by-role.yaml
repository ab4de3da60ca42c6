- cast: ["Il Marchese", "Il Dottore Graziano", "Un LACCHÈ | del Marchese", "LELIO | figlio del dottore"]
  relations: [Un LACCHÈ serves Il Marchese, LELIO child_of Il Dottore Graziano]
- cast: ["Il Capitano", "BICE | figlia d'un capitano"]
  relations: []
