"""Overloads that tell a type checker which tree a call gives."""

import re
from collections.abc import Mapping

from pgen.emit.python import string, wrapped


def with_overloads(code: str, function: str, trees: Mapping[str | None, str]) -> str:
    """`trees` has the type for each value of `start`. Any other call may give anything."""
    definition = re.search(rf"^def {function}\((.*?)\) -> ", code, re.MULTILINE | re.DOTALL)
    if not definition:
        return code
    given = " ".join(definition[1].split()).removesuffix(",")
    plain = given.replace("transformer: object", "transformer: None")
    signatures = []
    for start, tree in trees.items():
        annotation = "None = None" if start is None else f"typing.Literal[{string(start)}]"
        parameters = plain.replace("start: str | None = None", f"start: {annotation}")
        signatures.append(f"({parameters}) -> {tree}")
    signatures.append(f"({given}) -> Any")
    lines = (wrapped(f"    def {function}{each}: ...") for each in signatures)
    overloads = "".join(f"    @overload\n{line}\n" for line in lines)
    at = definition.start()
    return f"{code[:at]}if TYPE_CHECKING:\n\n{overloads}\n\n{code[at:]}"
