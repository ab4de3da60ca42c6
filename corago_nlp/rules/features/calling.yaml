- cast: ["CLEONICE | regina di Siria", "Il conte Ubaldo | vecchio, maestro di cappella"]
  features:
    - CLEONICE rank regina = Siria
    - Il conte Ubaldo rank conte
    - Il conte Ubaldo age vecchio
    - Il conte Ubaldo occupation maestro = cappella
- cast: ["Don Ubaldo | non soldato"]
  features: []
