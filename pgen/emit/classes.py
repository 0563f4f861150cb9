"""The classes of typed nodes: their names and their annotations."""

import builtins
import re
from dataclasses import dataclass

from pgen.analysis.fields import TOKEN, Field, TreeTypes
from pgen.emit.python import Names, docstring, string

_MODULE_NAMES = """Ambiguity Any Callable ClassVar Discard Forest Generator Iterable Iterator Meta
    Node ParseError Sequence Token Transformer Tree Union Visitor"""
_NODE_ATTRIBUTES = ("list", "meta", "pretty", "self")


@dataclass(frozen=True)
class Class:
    name: str
    rule: str
    docstring: str
    fields: dict[str, str]  # each attribute, and its type


def _camel_case(name: str) -> str:
    words = re.split(r"[\W_]+", name.replace("'", "_prime"))
    camel = "".join(word[:1].upper() + word[1:] for word in words)
    return camel if camel[:1].isalpha() else f"N{camel}"


class Classes:
    def __init__(self, types: TreeTypes) -> None:
        self.types = types
        exceptions = [
            name for name in dir(builtins) if re.search("(Error|Exception|Warning)$", name)
        ]
        reserved = [
            *_MODULE_NAMES.split(),
            *exceptions,
            "Ellipsis",
            "NotImplemented",
            "StopIteration",
        ]
        names = Names(reserved)
        self.names = {TOKEN: "Token"} | {
            node: names.new(_camel_case(node)) for node in types.classes
        }
        self.unions: dict[str, list[str]] = {}
        self._rule_types: dict[str, str] = {}
        for rule, members in types.rules.items():
            if len(members) == 1:
                self._rule_types[rule] = self.names[members[0]]
            else:
                name = names.new("Any" * (rule in types.classes) + _camel_case(rule))
                self._rule_types[rule] = name
                self.unions[name] = [self.names[member] for member in members]
        # These came after the nodes' names were fixed, so it is they that give way.
        self.renamed = {name: names.new(name) for name in ("Completion", "Interpreter", "Parser")}
        self.attributes: dict[str, dict[str, str]] = {}
        for node, each in types.classes.items():
            taken = Names([*_NODE_ATTRIBUTES, *self.names.values(), *self.unions])
            self.attributes[node] = {
                label: taken.new(label.lstrip("_") or "field") for label in each.fields
            }

    def of_rule(self, rule: str) -> str:
        return self._rule_types.get(rule, "Token")

    def _annotation(self, field: Field) -> str:
        members = " | ".join(sorted({self.of_rule(rule) for rule in field.rules}))
        return f"list[{members}]" if field.many else members + " | None" * field.optional

    def all(self) -> list[Class]:
        return [
            Class(
                self.names[node],
                string(node),
                docstring(each.alternatives, 4),
                {self.attributes[node][k]: self._annotation(v) for k, v in each.fields.items()},
            )
            for node, each in self.types.classes.items()
        ]
