- setting: "La scena è nel castello di Roccaspina."
  places: ["Roccaspina = ?"]
- setting: "La scena è nel castello di Tancredi."
  places: []
