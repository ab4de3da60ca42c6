"""What curators decide: sheets going out and coming back, the record, and publishing."""
