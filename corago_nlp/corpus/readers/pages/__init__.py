"""Printed pages: plain text, HTML, Word and PDF."""
