"""What was given: works and their casts, and the readers of each format."""
