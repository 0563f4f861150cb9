"""The backtracking parsers, which are for study."""
