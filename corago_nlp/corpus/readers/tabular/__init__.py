"""Exports that are tables: CSV, XLSX, JSON Lines and DataFrames."""
