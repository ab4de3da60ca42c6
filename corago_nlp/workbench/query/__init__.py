"""`query`: SPARQL over a run folder, with the researchers' questions ready made."""
