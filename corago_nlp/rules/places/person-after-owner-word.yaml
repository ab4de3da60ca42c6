- setting: "La scena è nel tempio di Pallene."
  places: []
- cast: ["BIRRIA | servo di Pallene"]
  places: []
- setting: "La scena è nel tempio di Delfo."
  places: ["Delfo = Delphi"]
