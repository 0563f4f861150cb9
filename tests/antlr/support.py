import pgen
from tests.antlr.grammars import lexer_text
from tests.support import lists, load, saved


def grammar(rules, **options):
    return load(f"grammar G;\n{rules}", "antlr", **options)


def tree_of(module, text):
    try:
        return lists(module.parse(text))
    except module.ParseError:
        return None


def tokens_of(module, text):
    """For a grammar that takes any tokens: each as (type, text, is hidden), or None."""
    hidden = []
    try:
        tree = module.parse(text, on_ignored=hidden.append)
    except module.ParseError:
        return None
    found = [(each, False) for each in tree.children] + [(each, True) for each in hidden]
    found.sort(key=lambda pair: pair[0].start_pos)
    return [(token.type, str(token), is_hidden) for token, is_hidden in found]


def any_tokens(folder, lexer, name="L"):
    """The module for a lexer grammar, or for rules as the reference takes them."""
    saved(folder, f"{name}.g4", lexer if isinstance(lexer, str) else lexer_text(lexer, name))
    parser = f"parser grammar P; options {{ tokenVocab = {name}; }} s: .* EOF;"
    return pgen.load(saved(folder, "P.g4", parser))
