"""Asking online services: retries, cached answers, SPARQL."""
