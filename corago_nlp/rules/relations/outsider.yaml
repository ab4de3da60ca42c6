- cast: ["ALCINOE | figlia di Perilao", "LINO | figliuolo d'Egitto", "UGO | scudiero del conte Gherardo"]
  relations: [ALCINOE child_of Perilao (outside), LINO child_of Egitto (outside), UGO serves Gherardo (outside)]
- cast: ["ANNIBALE | nemico di Roma", "UGO | capitano di Montefosco", "ZAIDA | prigioniera degli Uscocchi"]
  relations: []
