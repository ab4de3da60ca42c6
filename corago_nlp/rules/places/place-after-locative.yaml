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
- setting: "L'azione è a Brescia e a Desenzano."
  places: ["Brescia = Brescia", "Desenzano = Desenzano_del_Garda"]
- setting: "La scena è Valdoria."
  places: ["Valdoria = ?"]
- setting: "Olimpia, 480 a.C."
  places: ["Olimpia = Olympia,_Greece"]
- setting: "Vestibolo con colonne."
  places: []
- setting: "In un Casale presso Pavia."
  places: ["Pavia = Pavia"]
