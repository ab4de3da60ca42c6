"""Linked data in the Corago shape, from files or an endpoint."""
