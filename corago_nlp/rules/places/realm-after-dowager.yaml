- cast: ["CRISTINA | regina vedova di Svezia"]
  places: ["Svezia = Sweden"]
- cast: ["ISIDE | vedova d'Egitto"]
  places: []
