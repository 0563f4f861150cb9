"""The parser on top of a chart."""

from __future__ import annotations

from typing import Any

from ..lexing.lexer import _Lexer
from ..lexing.sources import _TokenSource
from ..tables import (
    _BUILDS,
    _CHOOSES,
    _DYNAMIC,
    _PRODUCTIONS,
    _choose,
    _fill,
    _NewChart,
    _NewPacked,
)
from ..trees.assembler import _Assembler
from .dynamic import _report_ignored


def _assemble(steps: list[Any], builder: Any, text: Any = None) -> Any:
    assembler = _Assembler(builder, text)
    for step in steps:
        if step.__class__ is tuple:
            assembler.shift(step[1])
        else:
            assembler.reduce(_PRODUCTIONS[step])
    return assembler.value


class _ChartParser:
    def __init__(self, source: _TokenSource, entry: int, builder: Any) -> None:
        self.source, self.builder = source, builder
        self.chart = _NewChart(entry)

    def run(self) -> Any:
        source = self.source
        _fill(self.chart, source)
        if _BUILDS:
            steps = _choose(_NewPacked(self.chart), source.input)
            if _DYNAMIC:
                if isinstance(source, _Lexer) and source.on_ignored is not None:
                    end = 0
                    for _, token in (step for step in steps if isinstance(step, tuple)):
                        _report_ignored(source, end, token._start)
                        end = token._start + len(token)
                    _report_ignored(source, end, len(source.text.string))
            return _assemble(steps, self.builder, source.input)
        else:
            if _CHOOSES:  # which finds the chains that %nonassoc forbids
                _choose(_NewPacked(self.chart), source.input)
            return None
