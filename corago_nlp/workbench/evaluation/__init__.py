"""`evaluate`: findings measured against labels or decisions."""
