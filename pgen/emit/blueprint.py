"""All that decides the text of a module."""

from collections.abc import Mapping
from dataclasses import dataclass

from pgen.analysis.conflicts import Analysis
from pgen.analysis.fields import TreeTypes
from pgen.analysis.network import Network
from pgen.analysis.table import Table
from pgen.grammar.lowered import LoweredGrammar


@dataclass(frozen=True)
class Blueprint:
    """`grammar` differs from the analysed one in shapes alone."""

    grammar: LoweredGrammar
    analysis: Analysis
    method: str
    k: int
    table: Table | None
    name: str
    command: str
    builds: bool = True
    positions: bool = False
    recovers: bool = False
    types: TreeTypes | None = None
    network: Network | None = None  # for the automaton of a grammar over characters
    interactive: bool = False
    lark_flags: Mapping[str, object] | None = None  # with --api lark: those that shape the parser
    inspected: bool = False  # for `pgen parse`, which looks inside
