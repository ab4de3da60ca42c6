"""What `related` and `link-rism` propose across works, each declared as a curator's sheet."""
