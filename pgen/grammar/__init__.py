"""The model: grammars as written, grammars as plain productions, and faults in either."""
