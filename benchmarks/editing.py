"""Completion at the end of a long text: from its start, and from a parser that has read it."""

from collections.abc import Iterator

import lark

import pgen
from benchmarks.measuring import Result, agreeing, best_times

_GRAMMAR = """
start: (query ";")*
query: SELECT column ("," column)* FROM NAME [WHERE column "=" INT]
column: NAME
SELECT: "select"
FROM: "from"
WHERE: "where"
%import common.CNAME -> NAME
%import common (INT, WS)
%ignore WS
"""
_LINES = 5_000


def completion() -> Iterator[Result]:
    module = pgen.load(pgen.Grammar.from_text(_GRAMMAR, "lark"), method="lalr", interactive=True)
    peer = lark.Lark(_GRAMMAR, parser="lalr")
    head, tail = "select a, b from t where c = 1;\n" * _LINES, "select a, b "
    ours, theirs = module.Parser(), peer.parse_interactive(head)
    ours.feed(head)
    theirs.exhaust_lexer()

    def afresh() -> set[str]:
        parser = peer.parse_interactive(head + tail)
        parser.exhaust_lexer()
        return parser.accepts()

    def resumed() -> set[str]:
        parser = theirs.copy(deepcopy_values=False)
        for token in peer.lex(tail):
            parser.feed_token(token)
        return parser.accepts()

    pairs = {
        "from the start": (lambda: module.complete(head + tail).expected, afresh),
        "resumed": (lambda: ours.complete(tail).expected, resumed),
    }
    for how, works in pairs.items():
        times = best_times(agreeing(dict(zip(("pgen", "Lark"), works, strict=True)), len), 3)
        work = f"Completing after {_LINES:,} lines, {how}"
        yield Result(work, "Lark's interactive parser", times["pgen"], times["Lark"])
