"""Place data, look-up and the choice among homonyms."""
