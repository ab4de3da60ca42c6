"""Works, casts and findings, and the files that hold them."""
