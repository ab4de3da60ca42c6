- cast: ["CREONTE | padre di", "IRENE | e di", "ALCESTE"]
  relations: [CREONTE parent_of IRENE, CREONTE parent_of ALCESTE]
- cast: ["CREONTE | padre di", "IRENE | amica di Clori, e di", "ALCESTE", "CLORI"]
  relations: [CREONTE parent_of IRENE, IRENE friend_of CLORI, IRENE friend_of ALCESTE]
