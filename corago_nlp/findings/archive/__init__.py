"""Authors, stagings and librettos, from the tables and from title pages, in the shapes of the archive."""
