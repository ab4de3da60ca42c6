"""From a line of text to its token graph."""
