"""The reader of ABNF: RFC 5234 with RFC 7405, and the lists of RFC 9110.

It gives every rule of the file, and the core rules. `pgen.rewrite.characters` then keeps those that
the start rules need, and makes terminals of their characters.
"""

import re
from functools import cache
from importlib import resources
from itertools import count

from pgen.grammar.dialect import ABNF
from pgen.grammar.faults import Faults, Place, Source
from pgen.grammar.surface import Alternative, Rule, Settings, Statement, SurfaceGrammar
from pgen.readers.abnf import syntax
from pgen.readers.abnf.elements import Elements
from pgen.readers.abnf.parser import Token, Tree
from pgen.readers.files import require_decoded

# The definitions of each rule, the one with "=" and those with "=/", by its name in lower case.
_Definitions = dict[str, list[Tree]]


def starts_with_rule(text: str) -> bool:
    return bool(re.match(rf"(?:\s|;[^\n]*\n)*{syntax.NAME.pattern}\s*=(?!>)", text))


def node_name(name: str) -> str:
    return name.lower().replace("-", "_")


def read(source: Source, faults: Faults) -> SurfaceGrammar:
    require_decoded(source)
    tree, damaged = syntax.parse(source, faults)
    core_source, core = _core()
    own = _definitions(tree, source, faults)
    # Prose for a core rule says that it is the usual one.
    own = {key: trees for key, trees in own.items() if key not in core or not _is_prose(trees)}
    built_in = {
        key: trees
        for key, trees in core.items()
        if not any(each.children[1] == "=" for each in own.get(key, ()))
    }
    # A rule such as JSON's `char`, which is made of other rules, only shares a core rule's name.
    nodeless = {key for key in core if _mentions(own.get(key, [])) <= core.keys()}
    names = {key: key.upper() if key in nodeless else node_name(key) for key in (*own, *core)}

    alternatives: dict[str, list[Alternative]] = {key: [] for key in names}
    places: dict[str, Place] = {}
    numbers = count(1)
    for origin, definitions in ((source, own), (core_source, built_in)):
        elements = Elements(origin, names, faults)
        elements.list_space = "ows" if "ows" in own and not _is_prose(own["ows"]) else None
        for key, trees in definitions.items():
            places.setdefault(key, elements.place(trees[0]))
            alternatives[key] += [
                Alternative(elements.concatenation(body), elements.place(body), next(numbers))
                for each in trees
                for body in each.children[2].children
            ]
    rules = [
        Rule(name, tuple(alternatives[key]), places[key], spliced=key in nodeless)
        for key, name in names.items()
    ]
    return SurfaceGrammar(
        source,
        Settings(ABNF, starts=tuple(names[key] for key in own)[:1]),
        tuple(Statement("define", rule) for rule in rules),
        damaged=frozenset(map(node_name, damaged)),
    )


@cache
def _core() -> tuple[Source, _Definitions]:
    text = resources.files(__package__).joinpath("core.abnf").read_text("utf-8")
    source, faults = Source("core.abnf", text), Faults()
    return source, _definitions(syntax.parse(source, faults)[0], source, faults)


def _definitions(tree: Tree, source: Source, faults: Faults) -> _Definitions:
    found: _Definitions = {}
    for rule in tree.children:
        head, defined_as, _ = rule.children
        _check_layout(rule, source, faults)
        earlier = found.setdefault(head.lower(), [])
        first = next((each for each in earlier if each.children[1] == "="), None)
        if defined_as == "=/":
            earlier.append(rule)
        elif first is None:
            earlier.insert(0, rule)
        elif first.children[2] != rule.children[2]:  # an RFC may well say the same thing twice
            where = Place(source, first.children[0].start_pos)
            message = f"{head} is defined twice; the first is at {where}, and =/ would add to it"
            faults.error(message, Place(source, head.start_pos))
    return found


def _check_layout(rule: Tree, source: Source, faults: Faults) -> None:
    head = rule.children[0]
    if source.text[head.start_pos - head.column + 1 : head.start_pos].strip():
        faults.error("a rule begins on a line of its own", Place(source, head.start_pos))
        return
    for token in _tokens(rule):
        if token.type == "NAME" and token.column == head.column:
            message = f'{token} goes on with {head}; indent it, or add the "=" of a new rule'
            before = source.text[token.start_pos - token.column + 1 : token.start_pos]
            if not before.strip():
                faults.warn(message, Place(source, token.start_pos), "misread")


def _tokens(rule: Tree) -> list[Token]:
    return list(rule.children[2].scan_values(bool))


def _is_prose(definitions: list[Tree]) -> bool:
    return all(token.type == "PROSE" for each in definitions for token in _tokens(each))


def _mentions(definitions: list[Tree]) -> set[str]:
    return {
        token.lower() for each in definitions for token in _tokens(each) if token.type == "NAME"
    }
