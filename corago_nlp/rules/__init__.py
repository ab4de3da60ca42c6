"""The rule engine, with the bundled rules and lexicons."""
