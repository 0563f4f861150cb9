"""The lexer of .g4 grammars."""
