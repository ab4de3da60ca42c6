"""Errors, files, tables, spelling and HTTP. Nothing here knows of librettos."""
