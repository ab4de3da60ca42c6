- setting: "La scena è in Valdoria."
  places: ["Valdoria = ?"]
- setting: "L'azione è a Pontassieve."
  places: ["Pontassieve = Pontassieve"]
- setting: "La scena è nel Vestibolo."
  places: []
