"""The module as a program, which prints the tree of a file."""

from __future__ import annotations

import re
import sys
from typing import Any

from ..tables import _BUILDS, _HAS_LEXER
from ..text.errors import _RejectionError
from .text import parse, recognize
from .tokens import parse_tokens


def _answer(text: str) -> str:
    if _HAS_LEXER:
        clean = re.sub("\r\n?", "\n", text)
        given: Any = clean if clean == text or recognize(clean) else text
    else:
        given = [(word, word) for word in text.split()]
    if _BUILDS:
        if _HAS_LEXER:
            tree: Any = parse(given)
        else:
            tree = parse_tokens(given)
        return str(tree.pretty()) if hasattr(tree, "pretty") else f"{tree}\n"
    else:
        return "yes\n" if recognize(given) else "no\n"


def _main(arguments: list[str]) -> int:
    if len(arguments) != 2 or arguments[1] in ("-h", "--help"):
        print(f"usage: python {arguments[0]} FILE", file=sys.stderr)
        return 2
    try:
        with open(0 if arguments[1] == "-" else arguments[1], "rb") as file:
            data = file.read()
        is_wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
        answer = _answer(data.decode("utf-16" if is_wide else "utf-8"))
        with open(1, "w", encoding=sys.stdout.encoding, errors="backslashreplace") as output:
            output.write(answer)
    except BrokenPipeError:
        return 0
    except (OSError, UnicodeError, _RejectionError) as error:
        print(f"{arguments[1]}: {error}", file=sys.stderr)
        return 2 if isinstance(error, OSError) else 1
    if _BUILDS:
        return 0
    else:
        return int(answer == "no\n")
