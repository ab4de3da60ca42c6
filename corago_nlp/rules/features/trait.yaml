- cast: ["BERTO | servo sciocco", "MENICO | ombrellaio"]
  features: [BERTO occupation servo, BERTO trait sciocco, MENICO occupation ombrellaio]
- cast: ["BERTO | servo d'un ricco mercante"]
  features: [BERTO occupation servo = mercante]
