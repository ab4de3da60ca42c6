- cast: ["ARBANTE | re spodestato di Valdoria"]
  places: ["Valdoria = ?"]
- cast: ["ARBANTE | soldato spodestato di Valdoria"]
  places: []
