"""Lowering for the notations in which the first alternative that leads to a whole parse wins.

A top-down parser takes a *decision* at each choice, optional and round of a loop. Of two
derivations, the one whose decisions come first in dictionary order is preferred. So each production
records the decisions that it stands for, and where those of its children come among them.

operators   a left-recursive rule, as unambiguous productions
lowering    groups, repeats, optionals
ends        EOF
"""
