"""Declares what the generator supplies for each grammar. A module gets the comments too."""

from collections.abc import Callable
from typing import Any

from .antlr.rules import _LexerRule, _Mode
from .characters.automaton import _Point
from .general.charts import _Chart
from .general.packed import _Packed
from .glr.readings import _Part
from .interactive.beginnings import _Beginning
from .interactive.cursors import _Cursor
from .interactive.rules import _StackWalk
from .lexing.filtered import _Postlex
from .lexing.lexer import _Lexer
from .lexing.matchers import _Matcher
from .lexing.scans import _Lexicon
from .lexing.sources import _TokenSource
from .lr.steps import _Edge, _Step
from .text.positions import _Text
from .trees.productions import _Production

# Switches. The linker keeps one side of an `if` on them, so they do not appear in a module.
_BUILDS: bool  # not a recognizer
_POSITIONS: bool
_MARKS: bool  # the frames of a stack have a fourth item
_TYPED: bool
_RECOVERS: bool
_REWINDS: bool  # the lexer can go back
_HAS_LEXER: bool
_HAS_AUTOMATON: bool  # a grammar over characters is tried on a finite automaton first
_FOLDS_NAMES: bool  # the names of rules ignore case
_LEXES_IN_CONTEXT: bool
_INDENTS: bool
_CONTESTS: bool  # the lexer asks the parser, as it must where two terminals begin alike
_SPECULATES: bool  # an LR parser is asked what it would do after some tokens
_FORKS: bool  # an LR table has cells with several actions
_HAS_PHRASES: bool  # one pattern may match several tokens
_PHRASES_REDUCE: bool  # a node may be made between those
_CHOOSES: bool  # a derivation is picked from a chart
_BY_CHARACTERS: bool  # each character is a token
_COLLIDES: bool
_HAS_GAPS: bool  # some terminals must touch the token before
_RESERVES: bool  # some words are never a name
_BARS: bool  # either of those
_MATCHES_END: bool  # a rule has $END
_DESCRIBES: bool  # messages have other words for some terminals
_GIVES_REASONS: bool  # a token may be refused though it looks right
_SIMULATES: bool  # an ANTLR lexer has tokens that no pattern finds
_DYNAMIC: bool  # Lark's lexing for Earley

# Replaced by the type of the start rule's tree.
_Start = Any

# Parts: each is another name for a class or a function of the runtime.
_Engine: Any
_TextLexer: type[_Lexer]
_HookedLexer: Callable[[_Lexer, _Postlex], _TokenSource]
_Inspection: Any
_LarkEngine: Any
_edge_lexicon: Callable[[int], _Lexicon]
_context_at: Callable[[_Edge, Any], Any]
_through_fork: Callable[[_Step, Any, int], object]
_Judge: Any
_is_better: Callable[[list[_Part], list[_Part]], bool | None]
_NewCursor: type[_Cursor]
_NewWalk: type[_StackWalk]
_NewChart: type[_Chart]
_NewPacked: Callable[..., _Packed]
_fill: Callable[[_Chart, _TokenSource], None]
_fill_completely: Callable[[_Chart, _TokenSource], None]
_choose: Callable[[_Packed, _Text | None], list[Any]]
_preference: Callable[[int, int | None, int, int], tuple[int, ...]]

_TYPES: tuple[str, ...]  # the type of each kind of token
_SPELLINGS: tuple[str, ...]  # what errors call each
_DESCRIPTIONS: dict[int, str]  # what their messages call some instead
_ALIASES: dict[str, int]  # other types that supplied tokens may have
_UNNAMED_TYPES: frozenset[str]  # the types that are the text of a literal or a pattern
_UNKNOWN: int  # the kind of what is no terminal
_ERROR_KIND: int  # that of Yacc's `error`
_EXPECTABLE: int  # the terminals that rules use
_KEPT: int  # those whose tokens are made
_NAMED: int  # those that have a name
_IGNORED: int  # those that are skipped
_BLANK: int  # the kind of the blanks in a phrase
_COLLIDING: int  # those that may tie with another
_ALWAYS_LEXED: int  # those that the lexer looks for in any context
_LAYOUT: int  # those that end a line or a block
_TOUCHING: int  # those before which nothing is ignored
_TWINS: int  # those of them that are otherwise the same as the next kind
_END_MATCHES: int  # those that stand for $END in a rule
_MOST_END_MATCHES: int  # how often that can match, or -1 if the rules set a limit
_RESERVED: dict[int, tuple[str, ...]]  # the words that a terminal may not be
_RESERVED_IN_ANY_CASE: dict[int, tuple[str, ...]]  # likewise, in lower case
_RETYPED: frozenset[str]  # the types of tokens that a rule may change
_BYTE_ORDER_MARK: str  # skipped at the front of a text
_LITERALS: dict[int, str]  # the text that recovery gives a token that it makes up
_MATCHERS: tuple[_Matcher, ...]  # the preferred ones first

# The preferred ones first; the last two are for text that no rule matches, and for the end.
_LEXER_RULES: tuple[_LexerRule, ...]
_MODES: tuple[_Mode, ...]
# The lexer's rules as an automaton. For each node: what it does, its targets, the set it reads.
_LEXER_NODES: tuple[tuple[int, tuple[int, ...], int], ...]
_CHARACTER_SETS: tuple[tuple[int, ...], ...]  # the code points at which each begins or stops

_CLASS_STARTS: tuple[int, ...]  # the code points at which the kind of the characters changes
_CLASS_KINDS: tuple[int, ...]  # the kind from each of those on
_POINTS: tuple[_Point, ...]  # the rules, for the automaton
_START_POINTS: tuple[int, ...]  # where each start rule begins
_START_NODES: tuple[str, ...]  # the node of each start rule
_BEGINNINGS: tuple[_Beginning, ...]  # the patterns again, for tokens that are not finished
_RULE_NAMES: dict[int, str]  # of the nonterminals that are rules as written

_NEWLINE: int
_INDENT: int
_DEDENT: int
_BRACKETS: dict[int, int]  # how each changes the depth
_LINE_STARTERS: int  # the terminals that can begin a line

_STARTS: dict[str | None, int]  # the number of each start rule, which is that of its first state
_ACCEPTING: int  # the first of the productions that were added for the start rules
_PRODUCTIONS: tuple[_Production, ...]
_RIGHT_SIDES: tuple[tuple[int, ...], ...]  # the symbols of each production
_NULLABLE: frozenset[int]  # the symbols that can be empty
_LOOKAHEAD: int  # the most tokens that a decision takes

_SETS: tuple[int, ...]  # sets of symbols, to which states refer by number
_USUAL_TARGETS: tuple[int, ...]  # the state to which each symbol most often leads
# For each state: the set to shift; pairs of a symbol and its unusual target; pairs of a production
# to reduce by and the set on which to do so.
_STATES: tuple[tuple[int, tuple[int, ...], tuple[int, ...]], ...]
# For each phrase: the kinds of its chain, those that may follow, and its pattern.
_PHRASES: tuple[tuple[tuple[int, ...], tuple[int, ...], str], ...]
_PHRASE_AT: dict[int, int]  # the phrase that may come in a state
_ONLY_REDUCTIONS: dict[int, int]  # the production of each state that has no other action
# For a state: its commonest reduction, and the terminals that %nonassoc forbids.
_DEFAULT_REDUCTIONS: dict[int, tuple[int, int]]
_MOST_TRIES: int  # of the actions on one token, before a graph of stacks takes over
_MOST_WAYS: int  # to derive one span that the graph keeps, before it leaves them to a forest
# Where actions that are never chosen were taken from a state: its whole set to shift, and its one
# production with the whole set on which to reduce.
_UNSETTLED: dict[int, tuple[int, int, int]]
_CHAINING: int  # the %nonassoc operators
_CHAINING_STATES: frozenset[int]  # in which one of them may make a chain
_KERNELS: tuple[tuple[int, ...], ...]  # for each state: pairs of a production and a dot in it
_SHORTEST: dict[int, tuple[int, int]]  # the length of a symbol's shortest word, and its production

_FIRST: tuple[int, ...]  # the terminals that each symbol can begin with
_ENTRIES: dict[int, Callable[[Any, int, int], Any]]

# For each state: the set of symbols that it reads; pairs of a symbol and its unusual target; the
# state that it predicts; its core items; the productions that it completes; whether it is Leo's.
_EARLEY_STATES: tuple[tuple[int, tuple[int, ...], int, tuple[int, ...], tuple[int, ...], bool], ...]
_FIRST_ITEMS: tuple[int, ...]  # for each production, the item with the dot at its front
_ITEM_SYMBOLS: tuple[int, ...]  # for each item, the symbol after the dot
_RIGHT_RECURSIVE: frozenset[int]
_MOST_TOKENS: int
_TERMINAL_RULES: dict[int, tuple[int, ...]]  # for a terminal a, each A with A -> a
_BINARY_RULES: tuple[tuple[int, int, tuple[int, ...]], ...]  # B, C, and each A with A -> B C
_PREFIXES: dict[tuple[int, int], int]  # the symbol that stands for a production up to a dot

_OWNERS: dict[int, str]  # the author's rule that each nonterminal is, or is part of
_ALTERNATIVES: tuple[str, ...]
_ALTERNATIVE_OF: tuple[int, ...]  # for each production
# For each production: what a top-down parser decides there, with ~i for all of the i-th child.
_DECISIONS: tuple[tuple[int, ...], ...]
_ON_CYCLES: frozenset[int]  # the nonterminals that derive themselves
_DYNAMIC_PRECEDENCE: dict[int, int]  # the %dprec of a production
_PRIORITIES: dict[int, int]  # of a production, or of ~kind
# For a production: the terminals on which precedence says shift, reduce, and error.
_OUTCOMES: dict[int, tuple[int, int, int]]
_OPERANDS: dict[int, frozenset[int]]  # for a production: the symbols that its last child can be

_PARSER: str  # Lark's name for the method
_BUILT_WITH: dict[str, Any]  # the flags that Lark's options must agree with
# For each terminal: name, pattern, flags, whether that is a string, priority, and its spelling.
_DEFINITIONS: tuple[tuple[str, str, str, bool, int, str | None], ...]
_ORIGINS: tuple[str, ...]  # the name of each nonterminal
_SPLICED: frozenset[int]  # the nonterminals that make no node
