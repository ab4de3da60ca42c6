- cast: ["DORINDA | ninfa, che ama segretamente Silvio", "SILVIO"]
  relations: [DORINDA lover_of SILVIO (secret)]
- cast: ["DORINDA | ninfa, che ama la libertà", "SILVIO"]
  relations: []
