- cast: ["ARBANTE | re degli Ossidraci"]
  places: ["Ossidraci = ? (demonym)"]
- cast: ["UGO | conte degli Ubaldini"]
  places: []
