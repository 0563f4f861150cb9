"""Unicode properties, from the tables of the `regex` package, whichever Python runs pgen."""

import re
from functools import cache

from pgen.grammar.regular.ranges import Ranges, every_character

_NAME = re.compile(r"[A-Za-z][\w &.-]*(?:[=:][\w &./-]+)?", re.ASCII)


@cache
def property_ranges(name: str) -> Ranges | None:
    """The characters of `Lu`, `Letter`, `XID_Start`, `Greek`, `Script=Greek`, `InBasicLatin`, ...

    None if there is no such property. Case, spaces, hyphens and underscores do not matter.
    """
    import regex  # only a grammar with a property pays for the import

    if not _NAME.fullmatch(name):
        return None
    try:
        runs = regex.compile(rf"\p{{{'LC' if name == 'L&' else name}}}+")
    except (regex.error, ValueError, OverflowError):
        return None
    return tuple((run.start(), run.end() - 1) for run in runs.finditer(every_character())) or None
