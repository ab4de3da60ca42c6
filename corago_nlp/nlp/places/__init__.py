"""The words of a line that may name a place or a people."""
