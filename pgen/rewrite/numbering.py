"""Drops useless symbols, numbers the others, and adds the start rules S' -> S."""

from collections.abc import Iterator
from dataclasses import replace

from pgen.grammar.faults import Faults, Place
from pgen.grammar.graphs import derivable, reachable
from pgen.grammar.lowered import (
    END,
    LoweredGrammar,
    Nonterminal,
    Part,
    Precedence,
    Production,
    Shape,
    Terminal,
)
from pgen.grammar.patterns import widths
from pgen.grammar.surface import Occurrence, walk, written
from pgen.rewrite.ebnf import Draft, Drafts
from pgen.rewrite.resolve import ResolvedGrammar


def number(grammar: ResolvedGrammar, drafts: Drafts, faults: Faults) -> LoweredGrammar:
    useful = _useful(grammar, drafts, faults)
    # A stable sort: the productions of one alternative stay in their order.
    useful.sort(key=lambda draft: (draft.left in drafts.helpers, draft.alternative.number))
    keys = _terminal_keys(grammar, useful, faults)
    faults.raise_errors()
    origin = Place(grammar.source, 0)
    terminals = [Terminal("$END", "$END", origin), *(grammar.terminals[key] for key in keys)]
    terminal_numbers = {key: index for index, key in enumerate(keys, 1)}
    if end := grammar.settings.end_token:
        terminal_numbers[end] = END
        precedence = grammar.terminals[end].precedence
        terminals[END] = replace(terminals[END], precedence=precedence, aliases=(end,))

    nonterminals: dict[str, Nonterminal] = {}
    for draft in useful:
        if draft.left not in nonterminals:
            nonterminals[draft.left] = _nonterminal(draft, drafts)
    numbers = {name: index for index, name in enumerate(nonterminals, len(terminals))}
    texts: dict[tuple[str, int], str] = {}
    joins = grammar.settings.dialect.lexing == "characters"
    productions = []
    for draft in useful:
        rule, alternative = draft.rule, draft.alternative
        if (rule.name, alternative.number) not in texts:
            arrow = " ->" if grammar.settings.dialect.is_textbook else ":"
            body = written(alternative.expression) or "ε"
            texts[rule.name, alternative.number] = f"{rule.name}{arrow} {body}"
        right = tuple(
            (terminal_numbers if each.terminal else numbers)[each.symbol]
            for each in _symbols(draft)
        )
        productions.append(
            Production(
                numbers[draft.left],
                right,
                _shape(draft, nonterminals, joins),
                alternative.place,
                alternative.number,
                texts[rule.name, alternative.number],
                _precedence(grammar, draft),
                rule.priority if draft.ends_rule else 0,
                alternative.dynamic_precedence,
                draft.decisions,
            )
        )

    added = list(nonterminals.values())
    for name in grammar.settings.starts:
        start, primed = nonterminals[name], name + "'"
        while primed in nonterminals or any(each.name == primed for each in added):
            primed += "'"
        # Splicing is a parent's job, so a start rule is a node whatever its name.
        shape = Shape((Part("splice" if start.spliced else "keep"),), name, not start.spliced)
        shape = replace(shape, joins=joins and start.spliced)
        left = len(terminals) + len(added)
        productions.append(
            Production(left, (numbers[name],), shape, start.place, 0, f"the start rule {name}")
        )
        added.append(Nonterminal(primed, start.place, name, primed))
    return LoweredGrammar(tuple(terminals), tuple(added), tuple(productions), grammar.settings)


def _symbols(draft: Draft) -> list[Occurrence]:
    return [element for element in draft.path if isinstance(element, Occurrence)]


def _useful(grammar: ResolvedGrammar, drafts: Drafts, faults: Faults) -> list[Draft]:
    """Drop what derives no sentence, and only then what cannot be reached."""
    # A name with no rule has been reported. It counts as a terminal, so as to cause no more faults.
    defined = grammar.rules.keys() | drafts.helpers.keys()
    needs = [
        (draft.left, [s.symbol for s in _symbols(draft) if not s.terminal and s.symbol in defined])
        for draft in drafts.productions
    ]
    productive = derivable(needs, ())
    used: dict[str, list[str]] = {}
    for left, right in needs:
        if productive.issuperset(right):
            used.setdefault(left, []).extend(right)
    reached = set(reachable(grammar.settings.starts, lambda name: used.get(name, ())))
    for name, rule in grammar.rules.items():
        never_ends = (
            f"{name} matches no text: each of its alternatives needs a rule that never ends"
        )
        if name not in productive and name in grammar.settings.starts:
            faults.error(f"the language is empty. {never_ends}", rule.place)
        elif name not in productive:
            faults.warn(never_ends, rule.place, "matches-nothing")
        elif (
            name not in reached
            and rule.place.source is grammar.source
            and not rule.template
            and grammar.is_whole
        ):
            starts = ", ".join(grammar.settings.starts)
            faults.warn(
                f"{name} is unused: it cannot be reached from {starts}", rule.place, "unused"
            )
    return [
        draft
        for draft, (left, right) in zip(drafts.productions, needs, strict=True)
        if left in reached and productive.issuperset(right)
    ]


def _terminal_keys(grammar: ResolvedGrammar, useful: list[Draft], faults: Faults) -> list[str]:
    """The terminals to keep, in the order of definition."""
    used = {each.symbol for draft in useful for each in _symbols(draft) if each.terminal}
    used.update(grammar.settings.indent)
    mentioned = set(grammar.fragments)
    for rule in grammar.rules.values():
        for alternative in rule.alternatives:
            leaves = [*walk(alternative.expression), alternative.precedence]
            mentioned.update(each.symbol for each in leaves if isinstance(each, Occurrence))
    # A terminal that is only declared has to come from a postlex function, so there will be one.
    has_hook = any(
        terminal.pattern is None and key in used and key not in grammar.settings.indent
        for key, terminal in grammar.terminals.items()
    )
    keys = []
    for key, terminal in grammar.terminals.items():
        can_be_empty = terminal.pattern and not widths(terminal.pattern.regex)[0]
        if key == grammar.settings.end_token:
            continue
        if key in used or terminal.ignored:
            keys.append(key)
            if can_be_empty:
                message = f"{terminal.spelling} can match the empty string, which no token is"
                faults.error(f"{message}; make it optional in the rule instead", terminal.place)
        elif key not in mentioned and terminal.pattern and terminal.named:
            if terminal.place.source is grammar.source and grammar.is_whole:
                if has_hook:
                    faults.note(f"{key} is in no rule, so only a postlex function sees it")
                else:
                    message = f"{key} is unused, unless by a postlex function: no rule has it"
                    faults.warn(message, terminal.place, "unused")
            if not can_be_empty:
                keys.append(key)  # a postlex function may want to see it
    sources = list(dict.fromkeys(grammar.terminals[key].place.source for key in keys))

    def order(key: str) -> tuple[int, int]:
        place = grammar.terminals[key].place
        return sources.index(place.source), place.offset

    return sorted(keys, key=order)


def _nonterminal(draft: Draft, drafts: Drafts) -> Nonterminal:
    rule = draft.rule
    if draft.left in drafts.nodes:
        return Nonterminal(draft.left, draft.alternative.place, rule.name, draft.left)
    if draft.left in drafts.helpers:
        spelling = drafts.helpers[draft.left]
        return Nonterminal(draft.left, draft.alternative.place, rule.name, spelling, True, True)
    return Nonterminal(
        rule.name, rule.place, rule.name, rule.name, rule.spliced, no_ignore=rule.no_ignore
    )


def _parts(draft: Draft, nonterminals: dict[str, Nonterminal]) -> Iterator[Part]:
    index = 0
    for element in draft.path:
        if isinstance(element, int):
            yield from [Part("placeholder")] * element
            continue
        if not element.terminal and nonterminals[element.symbol].spliced:
            yield Part("splice", index, element.label)
        elif element.keep:
            yield Part("keep", index, element.label)
        index += 1


def _shape(draft: Draft, nonterminals: dict[str, Nonterminal], joins: bool) -> Shape:
    parts, rule, alias = tuple(_parts(draft, nonterminals)), draft.rule, draft.alternative.alias
    if nonterminals[draft.left].spliced:
        return Shape(parts)
    if draft.passes:
        return Shape(parts, draft.left, collapses=True)
    return Shape(parts, alias or rule.template or rule.name, rule.collapses and not alias, joins)


def _precedence(grammar: ResolvedGrammar, draft: Draft) -> Precedence | None:
    """That of %prec, or else of the last terminal, as in Yacc."""
    if not grammar.precedence:
        return None
    marker = draft.alternative.precedence if draft.ends_rule else None
    if marker is None and grammar.settings.default_precedence:
        symbols = _symbols(draft)
        if (
            draft.left != draft.rule.name and draft.ends_rule
        ):  # the terminal may stand before the helper
            earlier = walk(draft.alternative.expression)
            symbols[:0] = [each for each in earlier if isinstance(each, Occurrence)]
        marker = next((each for each in reversed(symbols) if each.terminal), None)
    if isinstance(marker, Occurrence) and marker.symbol in grammar.precedence:
        return grammar.precedence[marker.symbol][0]
    return None
