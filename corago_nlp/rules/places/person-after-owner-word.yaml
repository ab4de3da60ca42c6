- setting: "La scena è nel tempio di Pallene."
  places: []
- cast: ["BIRRIA | servo di Pallene"]
  places: []
- setting: "La scena è nel tempio di Delfo."
  places: ["Delfo = Delphi"]
- setting: "La scena è nella locanda dell'Aquila."
  places: []
- setting: "La scena è in una locanda di Pavia."
  places: ["Pavia = Pavia"]
