- setting: "La scena è in Olimpia."
  places: ["Olimpia = Olympia,_Greece"]
- setting: "la scena è in firenze"
  places: ["firenze = Florence"]
- setting: "La scena è nella Tenda di Olimpia."
  places: []
- setting: "La scena è in Valdoria."
  places: ["Valdoria = ?"]
- setting: "L'azione è a Pontassieve."
  places: ["Pontassieve = Pontassieve"]
- setting: "La scena è nel Vestibolo."
  places: []
- cast: ["NENCIO da Pontassieve | "]
  places: ["Pontassieve = Pontassieve"]
- cast: ["NENCIO | rapito da Pontassieve"]
  places: []
