"""Curators' decisions, and publishing what they validated."""
