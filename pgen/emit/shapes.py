"""The code that builds what a production's shape asks for, from the values of its symbols.

A spliced nonterminal's value is a list of children. A right-recursive one holds them *backwards*,
so that each reduction appends. With typed nodes, one that can hold several fields is *tagged*: its
list has (label, child) pairs.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from pgen.analysis.fields import TOKEN
from pgen.emit.classes import Classes
from pgen.emit.python import string
from pgen.grammar.graphs import on_cycles
from pgen.grammar.lowered import LoweredGrammar, Part, Production


@dataclass(frozen=True)
class Piece:
    """One child, or a list of them that the code owns."""

    code: str
    many: bool = False
    backwards: bool = False

    def in_display(self) -> str:
        return f"*reversed({self.code})" if self.backwards else "*" * self.many + self.code


def _display(pieces: Sequence[Piece]) -> str:
    if len(pieces) == 1 and pieces[0].many:
        return pieces[0].code + "[::-1]" * pieces[0].backwards
    return f"[{', '.join(piece.in_display() for piece in pieces)}]"


def extension(target: str, pieces: Sequence[Piece]) -> list[str]:
    if len(pieces) == 1 and not pieces[0].many:
        return [f"{target}.append({pieces[0].code})"]
    return [f"{target} += {_display(pieces)}"] if pieces else []


def _as_list(pieces: list[Piece], backwards: bool) -> tuple[list[str], str]:
    """Statements, and an expression for the list. It grows in place where it can."""
    if backwards:
        pieces = [
            replace(each, backwards=each.many and not each.backwards) for each in pieces[::-1]
        ]
    if pieces and pieces[0].many and not pieces[0].backwards and pieces[0].code.isidentifier():
        return extension(pieces[0].code, pieces[1:]), pieces[0].code
    return [], _display(pieces)


@dataclass(frozen=True)
class Result:
    """The value is a node if `node` names it, unless `only` holds one child to stand for it."""

    statements: list[str]
    value: str
    node: str = ""
    only: str = ""


class Shapes:
    def __init__(self, grammar: LoweredGrammar, classes: Classes | None) -> None:
        self.grammar = grammar
        self.classes = classes
        ends: list[list[int]] = [[] for _ in grammar.symbols]
        left_recursive = set()
        for production in grammar.productions:
            parts = production.shape.parts
            if parts and production.shape.node is None:
                if parts[-1].action == "splice":
                    ends[production.left].append(production.right[parts[-1].index])
                if (
                    parts[0].action == "splice"
                    and production.right[parts[0].index] == production.left
                ):
                    left_recursive.update([production.left] * (len(parts) > 1))
        self.backwards = on_cycles(ends) - left_recursive
        self._labels: list[set[str]] = [set() for _ in grammar.symbols]
        size = -1 if classes else 0
        while size < (size := sum(map(len, self._labels))):
            for production in reversed(grammar.productions):
                for part in production.shape.parts if production.shape.node is None else ():
                    self._labels[production.left] |= self._labels_of(production, part)

    def _labels_of(self, production: Production, part: Part) -> set[str]:
        if part.action != "splice":
            return {part.label or ""}
        inner = self._labels[production.right[part.index]]
        return {part.label} if part.label and inner else inner

    def is_tagged(self, symbol: int) -> bool:
        return len(self._labels[symbol]) > 1

    def piece(
        self, production: Production, part: Part, code: str, tagged: bool, forwards: bool = False
    ) -> Piece:
        """A part, as it goes into a list that is tagged or not."""
        if part.action == "placeholder":
            return Piece("None")
        labels = sorted(self._labels_of(production, part))
        tag = string(labels[0]) if tagged and len(labels) == 1 else ""
        if part.action == "keep":
            code = f"_with_type({code}, {string(part.type)})" if part.type else code
            return Piece(f"({tag}, {code})" if tag else code)
        source = production.right[part.index]
        if tag or (self.is_tagged(source) and not tagged):
            target = "_, each" if self.is_tagged(source) else "each"
            code = f"[{f'({tag}, each)' if tag else 'each'} for {target} in {code}]"
        return Piece(code, True, source in self.backwards and not forwards)

    def result(
        self, production: Production, names: Sequence[str], forwards: Collection[int] = ()
    ) -> Result:
        """`names` holds the value of each symbol; the lists at `forwards` are never backwards."""
        shape = production.shape
        tagged = shape.node is None and self.is_tagged(production.left)
        codes = [names[part.index] if part.action != "placeholder" else "" for part in shape.parts]
        pieces = [
            self.piece(production, part, code, tagged, part.index in forwards)
            for part, code in zip(shape.parts, codes, strict=True)
        ]
        if shape.node is None:
            return Result(*_as_list(pieces, production.left in self.backwards))
        singles = sum(not piece.many for piece in pieces)
        if shape.collapses and singles == len(pieces) == 1:
            return Result([], pieces[0].code)
        may_collapse = shape.collapses and singles <= 1 and singles < len(pieces)
        if self.classes is None:
            statements, children = _as_list(pieces, False)
            children = f"_joined({children})" if shape.joins else children
            return Result(statements, children, shape.node, children if may_collapse else "")
        if shape.node not in self.classes.types.classes:  # there is always just one child
            return Result([], f"next(iter({_display(pieces)}))")
        values = []
        for label, field in self.classes.types.classes[shape.node].fields.items():
            own = []
            for part, code, piece in zip(shape.parts, codes, pieces, strict=True):
                labels = self._labels_of(production, part)
                if label in labels:
                    chosen = f"[each for label, each in {code} if label == {string(label)}]"
                    own.append(piece if len(labels) == 1 else replace(piece, code=chosen))
            if shape.joins and own and TOKEN in field.rules:
                own = [Piece(f"_joined({_display(own)})", many=True)]
            if field.many or any(piece.many for piece in own):
                values.append(_display(own) if field.many else f"next(iter({_display(own)}), None)")
            else:
                values.append(own[0].code if own else "None")
        # Filling the slots here takes half the time of calling the class.
        attributes = self.classes.attributes[shape.node].values()
        statements = [f"node = _new({self.classes.names[shape.node]})"]
        statements += [
            f"node.{name} = {value}" for name, value in zip(attributes, values, strict=True)
        ]
        return Result(statements, "node", shape.node, _display(pieces) if may_collapse else "")
