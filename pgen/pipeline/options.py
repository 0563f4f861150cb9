"""The options of the public functions, the commands and `[tool.pgen]`, checked in one place."""

import math
import os
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from pgen.analysis.conflicts import CLASSES, LL_CLASSES
from pgen.grammar import limits
from pgen.grammar.faults import refusal, suggestion
from pgen.rewrite.overrides import PRIORITY_FACTORS, REGEX_FLAGS

METHODS = ("auto", *CLASSES, "glr", "earley", "cyk")
_READING = (
    "syntax",
    "start",
    "encoding",
    "import_path",
    "indent",
    "no_placeholders",
    "keep_tokens",
    "priority",
    "regex_flags",
    "strict",
    "timeout",
)
FOR_BUILDING = (
    *_READING,
    "method",
    "k",
    "prefer_shift",
    "recognizer",
    "positions",
    "ast",
    "recover",
    "api",
    "interactive",
)
FOR_CHECKING = (*_READING, "class_", "k", "max_k", "prefer_shift")
_CHOICES = {
    "method": METHODS,
    "class_": CLASSES,
    "api": ("lark",),
    "priority": tuple(PRIORITY_FACTORS),
}
# They change what is said or how long it may take, but not the module.
_NOT_IN_MODULE = ("strict", "timeout")


@dataclass(frozen=True)
class Options:
    syntax: str | None = None
    encoding: str | None = None
    import_path: tuple[Path, ...] = ()
    start: tuple[str, ...] = ()
    indent: tuple[str, ...] = ()
    method: str = "auto"
    k: int | None = None
    prefer_shift: bool = False
    no_placeholders: bool = False
    keep_tokens: bool = False
    priority: str = "normal"
    regex_flags: str = ""
    recognizer: bool = False
    positions: bool = False
    ast: bool = False
    recover: bool = False
    api: str | None = None
    interactive: bool = False
    class_: str | None = None
    max_k: int = 3
    strict: bool = False
    timeout: float = 20.0

    @classmethod
    def of(cls, given: Mapping[str, Any], allowed: tuple[str, ...]) -> "Options":
        values = {}
        for spelled, value in given.items():
            name = "class_" if spelled == "class" else spelled.replace("-", "_")
            if name not in allowed:
                raise refusal(f"there is no option {spelled}{suggestion(name, allowed)}")
            if value is not None:
                values[name] = _checked(name, value)
        options = cls(**values)
        check_k(options.class_ or options.method, options.k)
        if options.recognizer and (options.positions or options.ast or options.recover):
            raise refusal(
                "--recognizer builds nothing, so it takes no --positions, --ast or --recover"
            )
        if options.recognizer and options.interactive:
            raise refusal("--recognizer builds nothing, so it takes no --interactive")
        return options

    def flags(self) -> list[str]:
        """The command-line words for whatever is not the default."""
        words = []
        for each in fields(self):
            value, flag = getattr(self, each.name), _flag(each.name)
            if value == each.default or each.name in _NOT_IN_MODULE:
                continue
            if each.name in ("start", "import_path"):
                items = (item if isinstance(item, str) else item.as_posix() for item in value)
                words += [word for item in items for word in (flag, shlex.quote(item))]
            else:
                text = ",".join(value) if isinstance(value, tuple) else str(value)
                words += [flag] if value is True else [flag, shlex.quote(text)]
        return words


def check_k(method: str, k: int | None) -> None:
    if k is not None and not (method in LL_CLASSES) <= k <= limits.LOOKAHEAD:
        least = int(method in LL_CLASSES)
        raise refusal(f"k must be at least {least}, and at most the limit of {limits.LOOKAHEAD}")


def _flag(name: str) -> str:
    return "-k" if name == "k" else "--" + name.rstrip("_").replace("_", "-")


def _checked(name: str, value: Any) -> Any:
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    if name in ("start", "indent"):
        value = (
            (value.split(",") if name == "indent" else [value]) if isinstance(value, str) else value
        )
        fits = isinstance(value, list | tuple) and all(
            isinstance(each, str) and each for each in value
        )
        if fits and (name == "start" or len({*value}) == len(value) in (0, 3)):
            return tuple(each.strip() for each in value)
        wanted = (
            "names of rules" if name == "start" else "three names, as in _NEWLINE,_INDENT,_DEDENT"
        )
    elif name == "import_path":
        folders = value if isinstance(value, list | tuple) else [value]
        if all(isinstance(each, str | os.PathLike) for each in folders):
            return tuple(map(Path, folders))
        wanted = "paths of folders"
    elif name in _CHOICES:
        if value in _CHOICES[name]:
            return value
        wanted = f"one of {', '.join(_CHOICES[name])}"
    elif name == "regex_flags":
        if isinstance(value, str) and set(value.lower()) <= set(REGEX_FLAGS):
            return "".join(sorted(set(value.lower())))
        wanted = f"some of the letters {REGEX_FLAGS}"
    elif name in ("k", "max_k"):
        if is_number and isinstance(value, int) and 0 <= value <= limits.LOOKAHEAD:
            return value
        wanted = f"a whole number from 0 up to the limit of {limits.LOOKAHEAD}"
    elif name == "timeout":
        if is_number and 0 <= value < math.inf:
            return value
        wanted = "a number of seconds"
    else:
        is_text = name in ("syntax", "encoding")
        if isinstance(value, str if is_text else bool):
            return value
        wanted = "a name" if is_text else "true or false"
    raise refusal(f"{_flag(name)} takes {wanted}, not {value!r}")
