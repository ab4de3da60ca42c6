"""Loads, checks and runs the rules."""
