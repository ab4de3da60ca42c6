- cast: ["IRENE", "EMMA", "UGO | antico amante d'Irene", "ALI | fu aio d'Emma", "ODO | prima sposo d'Irene, ora d'Emma"]
  relations:
    - UGO lover_of IRENE (former)
    - ALI guardian_of EMMA (former)
    - ODO spouse_of IRENE (former)
    - ODO spouse_of EMMA
- cast: ["IRENE", "UGO | antico servo d'Irene", "EMMA | prima damigella d'Irene"]
  relations: [UGO serves IRENE, EMMA serves IRENE]
