"""From the rules of an ANTLR lexer to what runs them.

network    the rules as a nondeterministic automaton, with calls
automaton  its deterministic states, by ANTLR's rule for non-greedy loops
keywords   the rules that a look-up can stand for
spelling   a deterministic automaton as a pattern that finds the longest match
plan       the tables of a module
terminals  a pattern for each terminal, for examples and other notations
"""
