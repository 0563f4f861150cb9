"""What differs from one notation to another, once a grammar has been read.

A reader names its dialect. The later stages ask what the dialect does, and never which one it is.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Lexing: TypeAlias = Literal["longest", "ordered", "none", "antlr", "characters"]


@dataclass(frozen=True, slots=True)
class Dialect:
    """The defaults are those of .pgen files."""

    name: str  # what --syntax calls the notation

    # How text becomes tokens.
    #   longest     of the terminals that the parser expects, the one with the longest match
    #   ordered     of those, the first in Lark's order, which rests on how Lark composes patterns
    #   none        the tokens come from the user's own lexer
    #   antlr       the longest match and then the first rule, whatever the parser expects
    #   characters  each character is a token
    lexing: Lexing = "longest"

    # Which of several derivations gives the tree.
    #   shift  the one that an LR parser finds if it shifts where it could reduce
    #   lark   the one that Lark's Earley parser picks, where terminals have priorities too
    #   antlr  the first alternative that leads to a whole parse
    choice: Literal["shift", "lark", "antlr"] = "shift"

    # The shape of trees.
    #   pgen  a literal's type is its text, and each use of a loop or template keeps its own tokens
    #   lark  literals get Lark's names, such as LPAR, and the first use decides what is kept
    trees: Literal["pgen", "lark"] = "pgen"

    # Where a file can declare precedence: at its end, before its %%, once it is renamed to .pgen.
    declarations: Literal["anywhere", "prologue", "as pgen", "nowhere"] = "anywhere"

    comment: str = "// {}"  # the format of a comment at the end of a line
    is_ebnf: bool = True  # rules have groups and repeats, and terminals are defined by patterns
    climbs_precedence: bool = False  # in a left-recursive rule, earlier alternatives bind tighter
    has_error_token: bool = False  # `error` in a rule is where Yacc's recovery resumes
    import_path_first: bool = False  # it outranks the library and the importer's own folder
    is_textbook: bool = False  # productions are shown with an arrow, and terminals with no quotes


PGEN = Dialect("pgen")
LARK = Dialect(
    "lark",
    lexing="ordered",
    choice="lark",
    trees="lark",
    declarations="as pgen",
    import_path_first=True,
)
YACC = Dialect(
    "yacc",
    lexing="none",
    declarations="prologue",
    is_ebnf=False,
    has_error_token=True,
    comment="/* {} */",
)
BNF = Dialect("bnf", declarations="nowhere", is_ebnf=False, is_textbook=True, comment="# {}")
ABNF = Dialect("abnf", lexing="characters", choice="antlr", declarations="nowhere", comment="; {}")
