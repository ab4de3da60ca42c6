"""Writing out the facts that curators validated."""
