- cast: ["OTTONE | re di Sicilia", "ALVIDA | regina di Svezia", "GUIDO | re di Cipro", "EMMA | figlia del re di Cipro"]
  relations: [EMMA child_of GUIDO]
- cast: ["OTTONE | re di Sicilia", "EMMA | figlia del re di Cipro", "ADA | vedova del re", "UGO | figlio del defunto re"]
  relations: []
