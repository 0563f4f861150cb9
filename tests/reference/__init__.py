"""Slow, obvious references, written from the definitions. They use nothing of pgen.

A grammar is a list of (left, right) pairs. Upper-case letters are nonterminals; the start is S.
"""
