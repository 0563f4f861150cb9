"""Regular expressions as sets of characters and as automata."""
