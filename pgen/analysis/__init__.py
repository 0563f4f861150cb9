"""Analysis: sets, automata, tables, lexer plans, and verdicts with their conflicts, all as data."""
