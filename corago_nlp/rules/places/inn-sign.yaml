- setting: "La scena è nella locanda dell'Aquila."
  places: []
- setting: "La scena è in una locanda di Pavia."
  places: ["Pavia = Pavia"]
