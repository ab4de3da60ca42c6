"""TEI plays."""
