- setting: "La scena è in Olimpia."
  places: ["Olimpia = Olympia,_Greece"]
- setting: "la scena è in firenze"
  places: ["firenze = Florence"]
- setting: "La scena è nella Tenda di Olimpia."
  places: []
