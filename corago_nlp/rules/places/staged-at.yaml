- place: "Wienn"
  places: ["Wienn = Vienna"]
- place: "In Venetia, appresso Francesco Milano"
  places: ["Venetia = Venice"]
- place: "Teatro Argentina, Roma"
  places: ["Roma = Rome"]
- place: "s.l."
  places: []
