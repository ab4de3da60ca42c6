"""Links from works to their sources in RISM."""
