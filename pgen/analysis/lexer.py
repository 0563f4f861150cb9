"""The plan of a lexer: one matcher for each pattern, with the facts that let it be run quickly."""

import re
import string
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pgen.analysis.keywords import WORD_LIKE, Boundaries, reserved_words, spellings
from pgen.grammar.graphs import bit_set, shared_bits, union
from pgen.grammar.lowered import LoweredGrammar, Terminal
from pgen.grammar.matching import matches_whole
from pgen.grammar.networks import RecursivePattern
from pgen.grammar.patterns import (
    ONE_CHARACTER,
    REPEATS,
    UNBOUNDED,
    Pattern,
    all_nodes,
    character_matcher,
    subtrees,
    syntax_tree,
    widths,
    without_captures,
    without_warnings,
)
from pgen.grammar.regular.linear import to_run

# A set of characters has a bit for each ASCII one, one for other white space, and one for the rest.
_OTHER, _OTHER_SPACE = 1 << 128, 1 << 129
NOT_ASCII = _OTHER | _OTHER_SPACE
SPACE = 1 << ord(" ")
ANY_CHARACTER = 2 * _OTHER_SPACE - 1
_OTHER_SPACES = "".join(filter(str.isspace, map(chr, range(128, 0x3001))))
_ASCII = "".join(map(chr, range(128)))
_LOOKS_AROUND = ("AT", "ASSERT", "ASSERT_NOT", "GROUPREF", "GROUPREF_EXISTS")


@dataclass(frozen=True)
class Matcher:
    terminal: int
    regex: str
    first: int  # the characters that a match can begin with, and perhaps more
    priority: int
    text: str  # of a literal; else empty
    ignore_case: bool
    hosts: tuple[int, ...] = ()  # the matchers whose patterns this is a keyword of
    simple: bool = False  # wherever this keyword matches, its one host matches at least as much
    inside: int = -1  # for an ignored run of blanks: the other terminals that can begin within it
    reserved: tuple[Pattern, ...] = ()  # literals: where it would match one, it does not match
    network: RecursivePattern | None = None  # which is run in place of the regex

    @property
    def emitted(self) -> str:
        """The regex as a module has it."""
        return without_warnings(without_captures(self.regex))


def characters_of(node: Any, flags: int) -> int:
    operator, argument = node[0].name, node[1]
    if operator == "LITERAL" and argument < 128 and not flags & re.IGNORECASE:
        return 1 << int(argument)
    matcher = character_matcher(node, flags)
    bits = bit_set(found.start() for found in matcher.finditer(_ASCII))
    bits |= _OTHER_SPACE * bool(matcher.search(_OTHER_SPACES))
    has_no_others = operator == "IN" and all(
        (kind.name == "LITERAL" and value < 128)
        or (kind.name == "RANGE" and value[1] < 128)
        or (kind.name == "CATEGORY" and value.name == "CATEGORY_SPACE")
        for kind, value in argument
    )
    return bits if has_no_others and not flags & re.IGNORECASE else bits | _OTHER


def first_of(sequence: Any, flags: int) -> tuple[int, bool]:
    """The characters that a sequence can begin with, and whether it can match nothing."""
    bits = 0
    for node in sequence:
        operator, argument = node[0].name, node[1]
        if operator in ONE_CHARACTER:
            return bits | characters_of(node, flags), False
        if operator == "GROUPREF":
            bits = ANY_CHARACTER
        elif operator not in ("AT", "ASSERT", "ASSERT_NOT", "FAILURE"):
            inner = [first_of(*each) for each in subtrees(operator, argument, flags)]
            bits |= union(characters for characters, _ in inner)
            if not any(empty for _, empty in inner) and (operator not in REPEATS or argument[0]):
                return bits, False
    return bits, True


def first_characters(regex: str) -> int:
    tree = syntax_tree(regex)
    return first_of(tree, tree.state.flags)[0]


def _is_run(regex: str) -> bool:
    """Whether a pattern is one character of some set, or one or more."""
    operators = [node[0].name for node, _ in all_nodes(regex) if node[0].name != "SUBPATTERN"]
    has_one_set = operators[-1] in ONE_CHARACTER and operators[:-1] in ([], ["MAX_REPEAT"])
    return has_one_set and widths(regex) in ((1, 1), (1, UNBOUNDED))


def _as_blanks(matcher: Matcher, others: list[Matcher]) -> Matcher:
    if matcher.network or not matcher.first & SPACE or not _is_run(matcher.regex):
        return matcher
    rivals = (each for each in others if each is not matcher and each.first & matcher.first)
    is_single = widths(matcher.regex)[1] == 1
    return replace(matcher, inside=0 if is_single else bit_set(each.terminal for each in rivals))


def skips_spaces(grammar: LoweredGrammar, matchers: list[Matcher]) -> bool:
    """Whether a space can be skipped without asking what is expected."""
    found = [each for each in matchers if each.first & SPACE and is_in_use(grammar, each.terminal)]
    return len(found) == 1 and not found[0].inside and not grammar.occurrences[found[0].terminal]


def has_contests(grammar: LoweredGrammar, matchers: list[Matcher]) -> bool:
    """Whether lexing ever takes more than the one matcher that a character picks."""
    firsts = (each.first | NOT_ASCII * bool(each.first & NOT_ASCII) for each in matchers)
    both = (each.ignored and grammar.occurrences[n] for n, each in enumerate(grammar.terminals))
    refined = (each.touches or each.at_end for each in grammar.terminals)
    reserved = (each.reserved for each in matchers)
    return any([shared_bits(firsts), *both, *refined, *reserved, grammar.settings.indent])


def _is_steady(regex: str, ignore_case: bool) -> bool:
    """Whether a pattern that matches a word does so in any surroundings, and in any case."""
    for node, flags in all_nodes(regex):
        if node[0].name in _LOOKS_AROUND:
            return False
        if ignore_case and node[0].name in ONE_CHARACTER:
            bits = characters_of(node, flags)
            if any(
                bits >> ord(c) & 1 != bits >> ord(c.upper()) & 1 for c in string.ascii_lowercase
            ):
                return False
    return True


def _matcher(number: int, terminal: Terminal, pattern: Pattern, as_literal: bool) -> Matcher:
    regex = to_run(pattern).regex
    if isinstance(pattern, RecursivePattern):
        first = union(first_characters(each.regex) for each in pattern.leading)
        return Matcher(number, regex, first, terminal.priority, "", False, network=pattern)
    text = pattern.value if as_literal else ""
    first = first_characters(regex)
    return Matcher(number, regex, first, terminal.priority, text, "i" in pattern.flags)


def plan_lexer(grammar: LoweredGrammar) -> list[Matcher]:
    """The matchers, the preferred ones first."""
    terminals = [
        (n, each, each.pattern) for n, each in enumerate(grammar.terminals) if each.pattern
    ]
    if grammar.settings.dialect.lexing == "ordered":
        terminals.sort(
            key=lambda t: (-t[1].priority, -widths(t[2].regex)[1], -t[2].length, t[1].name)
        )
        matchers = [
            _matcher(n, each, pattern, pattern.is_literal) for n, each, pattern in terminals
        ]
    else:
        matchers = [
            _matcher(number, terminal, branch, all(each.is_literal for each in pattern.branches))
            for number, terminal, pattern in terminals
            for branch in pattern.branches
        ]
        matchers.sort(key=lambda each: (-each.priority, -len(each.text)))
        matchers = _with_reserved_words(grammar, matchers)
    patterns = {
        index: each
        for index, each in enumerate(matchers)
        if not each.text and is_in_use(grammar, each.terminal)
    }
    attach: Callable[[Matcher, dict[int, Matcher]], Matcher] = _attach_as_lark
    if grammar.settings.dialect.lexing != "ordered":
        attach = partial(_attach, Boundaries(grammar))
    matchers = [attach(each, patterns) if each.text else each for each in matchers]
    in_use = [each for each in matchers if is_in_use(grammar, each.terminal)]
    return [
        _as_blanks(each, in_use)
        if grammar.terminals[each.terminal].ignored and not each.hosts
        else each
        for each in matchers
    ]


def is_in_use(grammar: LoweredGrammar, terminal: int) -> bool:
    return bool(grammar.occurrences[terminal]) or grammar.terminals[terminal].ignored


def _with_reserved_words(grammar: LoweredGrammar, matchers: list[Matcher]) -> list[Matcher]:
    literals = [
        Pattern(each.text, "i" * each.ignore_case, is_literal=True)
        for each in matchers
        if each.text and grammar.occurrences[each.terminal]
    ]
    words = [reserved_words(each, literals) for each in grammar.terminals]
    return [replace(m, reserved=words[m.terminal]) if words[m.terminal] else m for m in matchers]


def _attach_as_lark(literal: Matcher, patterns: dict[int, Matcher]) -> Matcher:
    hosts = tuple(
        index
        for index, pattern in patterns.items()
        if pattern.priority == literal.priority and matches_whole(pattern.regex, literal.text)
    )
    return replace(literal, hosts=hosts)


def _attach(boundaries: Boundaries, literal: Matcher, patterns: dict[int, Matcher]) -> Matcher:
    text = literal.text
    if literal.ignore_case and text.isascii():  # so that "k"i is not also the Kelvin sign
        literal = replace(literal, regex=f"(?ai:{re.escape(text)})")
    if not WORD_LIKE.fullmatch(text):
        return literal
    words = {
        index: spelling
        for index, pattern in patterns.items()
        if pattern.priority >= literal.priority
        for spelling in spellings(text, literal.ignore_case)
        if matches_whole(pattern.regex, spelling)
    }
    hosts = tuple(
        i for i, word in words.items() if boundaries.is_for_names(patterns[i].regex, word)
    )
    ends = (boundaries.lookahead(literal.terminal, patterns[i].regex, w) for i, w in words.items())
    if lookahead := "".join(dict.fromkeys(ends)):
        return replace(literal, regex=literal.regex + lookahead, hosts=hosts)
    host = patterns[hosts[0]] if len(hosts) == 1 else None
    simple = (
        host is not None
        and host.priority == literal.priority
        and (text.isascii() or not literal.ignore_case)
        and not host.network
        and _is_steady(host.regex, literal.ignore_case)
    )
    return replace(literal, hosts=hosts, simple=simple)
