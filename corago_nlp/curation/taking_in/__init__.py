"""From sheets that have come back to entries of the record."""
