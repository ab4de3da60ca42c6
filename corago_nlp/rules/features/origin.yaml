- cast: ["ZANETTO | mercante veneziano", "LENA | nativa di Siena"]
  features: [ZANETTO occupation mercante, ZANETTO origin veneziano, LENA origin nativo = Siena]
- cast: ["ORTE | generale dell'armata veneta"]
  features: [ORTE occupation generale = armata]
