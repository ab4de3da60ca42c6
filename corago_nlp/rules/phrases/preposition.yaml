- cast: ["IRCANO | padre della", "PRINCIPESSA ZELMIRA"]
  relations: [IRCANO parent_of PRINCIPESSA ZELMIRA]
- cast: ["IRCANO | padre della sposa", "ZELMIRA"]
  relations: []
