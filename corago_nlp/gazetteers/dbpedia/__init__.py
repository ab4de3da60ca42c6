"""Asking DBpedia about places."""
