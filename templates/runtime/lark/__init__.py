"""Lark's interface. A definition here stands in for any other of its name."""
