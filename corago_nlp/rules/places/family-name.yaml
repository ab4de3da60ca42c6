- cast: ["NERI de' Colossi | "]
  places: []
- cast: ["ZAIDE | regina delle Molucche"]
  places: ["Molucche = Maluku_Islands"]
- setting: "La scena è in Ferrara, ai tempi di Beatrice d'Este."
  places: ["Ferrara = Ferrara"]
- setting: "Londra. Regno di Filippo II di Spagna."
  places: ["Londra = London"]
- setting: "La scena è nello studio del dottor Ancona, in Pisa."
  places: ["Pisa = Pisa"]
- setting: "In Sardegna, sotto il Monte delle Nubi."
  places: ["Sardegna = Sardinia"]
- cast: ["La signora DE MORLANES |", "UGO | signore di Valdoria"]
  places: ["Valdoria = ?"]
- cast: ["Ada di Valois | sposa di Ugo"]
  places: []
- setting: "In Napoli, nel palazzo del principe di Fondi."
  places: ["Napoli = Naples"]
