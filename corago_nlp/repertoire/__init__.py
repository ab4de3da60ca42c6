"""Comparison across works."""
