"""Rewrites, from grammar to grammar. In order, with what can no longer occur after each:

imports     %import, %override, %extend
resolve     literals, templates, undefined names (with `terminals` and `patterns`)
ebnf        groups, repeats, optionals (with `automata`)
numbering   names, useless symbols

`transformations` and `normal_form` serve `pgen transform` and CYK.
"""
