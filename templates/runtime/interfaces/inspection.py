"""What `pgen parse` asks of a module beyond its public functions. No built module has this.

`pgen.pipeline.inspector.Inspector` declares these methods to the generator.
"""

from __future__ import annotations

import types
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from ..general.forest import Forest
from ..general.parser import _assemble
from ..lexing.sources import _Context, _TokenSource
from ..lexing.supplied import _Supplied
from ..ll.descent import _Descent
from ..ll.predictions import _then
from ..tables import (
    _ACCEPTING,
    _HAS_LEXER,
    _RIGHT_SIDES,
    _TYPES,
    _choose,
    _fill,
    _NewChart,
    _TextLexer,
)
from ..text.errors import ParseError
from ..text.tokens import _END
from .running import _parse


class _Inspector:
    def __init__(self, given: Any) -> None:
        if _HAS_LEXER:
            self.source: _TokenSource = _TextLexer(given, None)
        else:
            self.source = _Supplied(given)

    def unread(self) -> Iterator[tuple[int, Any]]:
        while (pair := self.source.next_token(_Context((1 << len(_TYPES)) - 1)))[0] != _END:
            yield pair


class _BottomUpInspector(_Inspector):
    def record(self, steps: list[Any]) -> None:
        kinds = {name: kind for kind, name in enumerate(_TYPES)}

        def note_node(steps: list[Any], name: str, *_: object) -> None:
            steps.append(int(name))

        def note_token(steps: list[Any], token: Any) -> None:
            steps.append((kinds[token.type], token))

        recorder = types.SimpleNamespace(
            __default__=partial(note_node, steps), __default_token__=partial(note_token, steps)
        )
        _parse(self.source, None, recorder)


class _TopDownInspector(_Inspector):
    def record(self, steps: list[Any]) -> None:
        class Recorder(_Descent):
            def predict(self, symbol: int, follow: int) -> Any:
                steps.append(super().predict(symbol, follow))
                return steps[-1]

            def advance(self, expected: int) -> Any:
                steps.extend([(self.next.bit_length() - 1, self.token)] * bool(self.next))
                return super().advance(expected)

        parser, follow = Recorder(self.source, 0, None), _then((_END,), 0)
        parser.advance(_then(_RIGHT_SIDES[_ACCEPTING], follow))
        parser.nested(_RIGHT_SIDES[_ACCEPTING][0], follow)


class _ChartInspector(_Inspector):
    def chart(self) -> Any:
        chart = _NewChart(0)
        with suppress(ParseError):
            _fill(chart, self.source)
        return chart

    def derivation(self) -> tuple[list[Any], Any]:
        forest = Forest(self.source, 0)
        return _choose(forest._packed, self.source.input), next(forest._ambiguities(), None)

    def assemble(self, steps: list[Any]) -> Any:
        return _assemble(steps, None)
