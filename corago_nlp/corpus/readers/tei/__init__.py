"""TEI plays, and MEI, which shares their cast list."""
