"""The dates that a setting prints."""
