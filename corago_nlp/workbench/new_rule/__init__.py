"""`rules new`: a rule, its examples and its word, from one line."""
