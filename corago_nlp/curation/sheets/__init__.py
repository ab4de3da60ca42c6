"""The sheets that curators edit: writing them, and reading what has changed in them."""
