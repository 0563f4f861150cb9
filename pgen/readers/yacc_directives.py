"""The directives of Bison 3.8, and what may follow each."""

import re

from pgen.grammar.faults import suggestion
from pgen.readers.yacc_scanner import Token

INSIDE_RULES = ("%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr")

# Patterns over the kinds of the tokens, each with a space after it. Type tags leave no token.
_SYMBOL = "(name |character |string )"
_DECLARATIONS = {
    directive: re.compile(arguments)
    for arguments, directives in {
        "": "%debug %default-prec %error-verbose %fixed-output-files %glr-parser %locations "
        "%no-default-prec %no-lines %nondeterministic-parser %pure-parser %token-table %verbose "
        "%yacc",
        "number ": "%expect %expect-rr",
        "(string )?": "%defines %header",
        "(= )?string ": "%file-prefix %language %name-prefix %output %require %skeleton",
        "(name )?code ": "%code %union",
        "(code )+": "%initial-action %lex-param %param %parse-param",
        "name (name |string |code |number )?": "%define",
        f"code {_SYMBOL}*": "%destructor %printer",
        f"{_SYMBOL}*": "%nterm %type",
        f"{_SYMBOL}+": "%start",
        f"({_SYMBOL}(number )?)*": "%left %nonassoc %precedence %right %token",
    }.items()
    for directive in directives.split()
}
# Those without letters are from the first Yacc, and Bison no longer has them.
_SYNONYMS = {
    "%term": "%token",
    "%0": "%token",
    "%<": "%left",
    "%>": "%right",
    "%binary": "%nonassoc",
    "%2": "%nonassoc",
    "%=": "%prec",
}
_MAY_HAVE_UNDERSCORES = (
    "%default-prec",
    "%error-verbose",
    "%expect-rr",
    "%fixed-output-files",
    "%name-prefix",
    "%no-default-prec",
    "%no-lines",
    "%pure-parser",
    "%token-table",
)


def name_of(directive: Token) -> str:
    """Its name of today, if it has an older one."""
    hyphenated = directive.text.replace("_", "-")
    if hyphenated in _MAY_HAVE_UNDERSCORES:
        return hyphenated
    return _SYNONYMS.get(directive.text, directive.text)


def misuse(directive: Token, arguments: list[Token]) -> tuple[str, Token] | None:
    """What is wrong with a declaration, and where. Nothing may be skipped along with it."""
    name = name_of(directive)
    if name not in _DECLARATIONS:
        if name in INSIDE_RULES:
            return f"{name} belongs in an alternative of a rule", directive
        # Without the percent sign, which would make any two short names seem alike.
        hint = suggestion(name[1:], (each[1:] for each in (*_DECLARATIONS, *INSIDE_RULES)))
        return f"there is no directive {name}{hint.replace('mean ', 'mean %')}", directive
    fitting = _DECLARATIONS[name].match("".join(f"{token.kind} " for token in arguments))
    if fitting is None:
        lack = "takes a number" if name in ("%expect", "%expect-rr") else "lacks its argument"
        return f"{name} {lack}", arguments[0] if arguments else directive
    if surplus := arguments[fitting[0].count(" ") :]:
        return f"unexpected {surplus[0].text} after {name}", surplus[0]
    return None
