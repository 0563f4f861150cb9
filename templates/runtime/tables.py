"""Declares what the generator supplies for each grammar. Sets of terminals are bit sets.

A terminal's number is called its *kind*. Nonterminals are numbered after the terminals.
"""

from collections.abc import Callable
from typing import Any

# Switches. They are decided at build time, and do not appear in a generated module.
_BUILDS: bool  # not a recognizer
_HAS_LEXER: bool
_AS_LARK: bool
_CONTESTS: bool  # the first character does not always tell the terminal
_SKIPS_SPACES: bool  # a space is ignored wherever it stands, and whatever follows it
_SHARES_TYPES: bool  # two terminals have one type, or one has two
_FOLDS_CASE: bool
_INDENTS: bool
_POSITIONS: bool
_HAS_EMPTY: bool  # a production has an empty right side
_WRAPS_START: bool  # a start rule is spliced, so its node is made last of all
_TYPED: bool
_FORKS: bool  # some decision takes more than one token
_RECOVERS: bool
_YACC_ERRORS: bool
_SHIFTS_END: bool  # a Yacc rule mentions the end of the input
_SKIPS_MARK: bool  # the grammar has no use for a byte-order mark
_HAS_FOREST: bool
_DYNAMIC: bool  # Lark's lexing for Earley
_COLLIDES: bool
_RIGHT_RECURSION: bool
_RANKS: bool  # precedence or priorities take part in choosing a tree
_REJECTS_CHAINS: bool  # by %nonassoc
_CYCLIC: bool

# Replaced by the type of the start rule's tree.
_Start = Any

_TYPES: tuple[str, ...]
_SPELLINGS: tuple[str, ...]
_ALIASES: dict[str, int]
_UNKNOWN: int  # the kind of what is no terminal
_EXPECTABLE: int
_KEPT: int  # the terminals whose tokens are made: all of them, with positions
_NAMED: int
_TREE_TYPES: dict[str, bool]  # the types of the tokens in trees, and whether each is a name
_IGNORED: int
_MATCHERS: tuple[tuple[Any, ...], ...]
_COLLIDING: int

_NEWLINE: int
_INDENT: int
_DEDENT: int
_BRACKETS: dict[int, int]
_LINE_STARTERS: int

_STARTS: dict[str | None, int]
_ACCEPTING: int  # the first of the added start productions
_PRODUCTIONS: tuple[tuple[int, int, Any, str, bool], ...]
_RIGHT_SIDES: tuple[tuple[int, ...], ...]
_NULLABLE: frozenset[int]
_LOOKAHEAD: int

_SETS: tuple[int, ...]
_USUAL_TARGETS: tuple[int, ...]
_STATES: tuple[tuple[int, tuple[int, ...], tuple[int, ...]], ...]
_NONASSOCIATIVE: int
_ERROR_KIND: int
_DEFAULT_REDUCTIONS: dict[int, tuple[int, int]]
_KERNELS: tuple[tuple[int, ...], ...]
_SHORTEST: dict[int, tuple[int, int]]

_FIRST: tuple[int, ...]
_ENTRIES: dict[int, Callable[[Any, int, int], Any]]
_Parser: Callable[..., Any]

_EARLEY_STATES: tuple[tuple[int, tuple[int, ...], int, tuple[int, ...], tuple[int, ...], bool], ...]
_RIGHT_RECURSIVE: frozenset[int]
_MOST_TOKENS: int
_TERMINAL_RULES: dict[int, tuple[int, ...]]
_BINARY_RULES: tuple[tuple[int, int, tuple[int, ...]], ...]
_PREFIXES: dict[tuple[int, int], int]

_OWNERS: dict[int, str]
_ALTERNATIVES: tuple[str, ...]
_ALTERNATIVE_OF: tuple[int, ...]
_ON_CYCLES: frozenset[int]
_PRIORITIES: dict[int, int]
_OUTCOMES: dict[int, tuple[int, int, int]]
_OPERANDS: dict[int, frozenset[int]]
