- cast: ["CLEONICE | regina di Siria", "Il conte Ubaldo | vecchio, maestro di cappella"]
  features:
    - CLEONICE rank regina = Siria
    - Il conte Ubaldo rank conte
    - Il conte Ubaldo age vecchio
    - Il conte Ubaldo occupation maestro = cappella
- cast: ["Don Ubaldo | non soldato"]
  features: []
- cast: ["BERTO | servo sciocco", "MENICO | ombrellaio"]
  features: [BERTO occupation servo, BERTO trait sciocco, MENICO occupation ombrellaio]
- cast: ["BERTO | servo d'un ricco mercante"]
  features: [BERTO occupation servo = mercante]
