- cast: ["FILLI | amata da Tirsi", "TIRSI", "Il Servitore del Conte", "Il Conte"]
  relations: [TIRSI lover_of FILLI, Il Servitore del Conte serves Il Conte]
- cast: ["CIRO | creduto figlio di Mitridate, ma di Cambise", "MITRIDATE", "CAMBISE"]
  relations: [CIRO child_of MITRIDATE (supposed), CIRO child_of CAMBISE]
- cast: ["FILLI | non amata da Tirsi", "TIRSI"]
  relations: []
- cast:
    - UGO
    - ADA | vedova d'Ugo
    - BICE | fidanzata d'Ugo
    - CARLO | zio d'Ugo
    - DORA | avola d'Ugo
    - ELIO | cognato d'Ugo
    - FOSCO | figliastro d'Ugo
    - GILDA | matrigna d'Ugo
    - IVO | congiunto d'Ugo
    - LAPO | nemico d'Ugo
    - MARTA | nudrice d'Ugo
    - NINA | pupilla d'Ugo
    - OTTO | ajo d'Ugo
  relations:
    - ADA widow_of UGO
    - BICE betrothed_to UGO
    - CARLO uncle_or_aunt_of UGO
    - DORA grandparent_of UGO
    - ELIO in_law_of UGO
    - FOSCO stepchild_of UGO
    - GILDA stepparent_of UGO
    - IVO relative_of UGO
    - LAPO enemy_of UGO
    - MARTA guardian_of UGO
    - NINA ward_of UGO
    - OTTO guardian_of UGO
