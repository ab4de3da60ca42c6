- setting: "La scena è nel bosco di Valfiorita."
  places: ["Valfiorita = ?"]
- setting: "La scena è nel bosco di Diana."
  places: []
- cast: ["BORTOLO | mercante di Granaglie"]
  places: []
- setting: "La scena è nel castello di Roccaspina."
  places: ["Roccaspina = ?"]
- setting: "La scena è nel castello di Tancredi."
  places: []
