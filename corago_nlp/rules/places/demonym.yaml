- cast: ["VOLOGESO | re de' Parti"]
  places: ["Parti = Parthia (demonym)"]
- cast: ["TODERO | mercante veneziano"]
  places: ["veneziano = Venice (demonym)"]
- cast: ["Floria TOSCA | cantante"]
  places: []
- setting: "Dramma in tre parti."
  places: []
