- cast: ["ALFONSO | re", "GARZIA | suo consigliere", "NUGNO | suo scudiero"]
  relations: [GARZIA serves ALFONSO, NUGNO serves ALFONSO]
- cast: ["ALFONSO | re", "GARZIA | suo consigliere", "ELVIRA | sua figlia"]
  relations: [GARZIA serves ALFONSO, ELVIRA child_of GARZIA]
