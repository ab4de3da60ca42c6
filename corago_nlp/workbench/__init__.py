"""The maintainer's tools: explain a line, write and test rules, measure and query the results."""
