- cast:
    - "Taddeo | marito per procura di Lucia"
    - "Lucia"
  relations:
    - "Taddeo spouse_of Lucia"
# A near miss.
- cast:
    - "Taddeo | non marito per procura di Lucia"
    - "Lucia"
  relations: []
