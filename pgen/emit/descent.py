"""The methods of a recursive-descent parser. Helpers become `if` and `while` inside them."""

import builtins
import keyword
import re
from collections.abc import Callable

from pgen.analysis.symbols import SymbolFacts
from pgen.emit.python import Code, Function, Names, docstring, indented, string
from pgen.emit.shapes import Shapes, extension
from pgen.grammar.graphs import components, members, on_cycles, propagate, shared_bits, union
from pgen.grammar.lowered import END, Production
from pgen.rewrite.terminals import PUNCTUATION_NAMES

# Python allows 20 nested loops, and compiles a chain of `elif` by recursion.
_DEEPEST_INLINE = 6
_WIDEST_INLINE = 60
# A method that is not recursive needs no check of depth, unless it starts a chain this long.
_TALLEST_UNCHECKED = 30
_OWN_LOCALS = (
    "self",
    "follow",
    "depth",
    "first",
    "choice",
    "each",
    "label",
    "node",
    "only",
    "ahead",
    "l",
)

Symbols = tuple[int, ...]


def needs_lookahead(facts: SymbolFacts) -> set[int]:
    """The nonterminals for which one token does not tell the production."""
    grammar = facts.grammar
    return {s for s in grammar.rules if shared_bits(map(facts.director, grammar.alternatives[s]))}


def _annotated_once(body: list[str]) -> list[str]:
    """Type checkers want a name annotated only where it is first bound."""
    bound, lines = set(), []
    for line in body:
        found = re.match(r" *(\w+)(: list\[Any\])? = ", line)
        lines.append(
            line.replace(": list[Any]", "", 1) if found and found[2] and found[1] in bound else line
        )
        bound.add(found and found[1])
    return lines


class _TerminalSets:
    """Named constants for sets of terminals, made as they are asked for."""

    def __init__(self, facts: SymbolFacts) -> None:
        self.grammar = facts.grammar
        self.constants: dict[str, Code] = {}
        self._names = Names()
        self._known: dict[int, str] = {}
        rules = [s for s in self.grammar.rules if not self.grammar.nonterminal(s).helper]
        self._first_of = {facts.first[symbol]: symbol for symbol in rules}

    def _word(self, terminal: int) -> str:
        name = self.grammar.name(terminal)
        if not re.search(r"\w", name):
            name = "_".join(PUNCTUATION_NAMES.get(character, "X") for character in name[:3])
        return "END" if terminal == END else name.upper().strip("_")

    def name(self, bits: int) -> str:
        if bits not in self._known:
            terminals = list(members(bits))
            value = f"1 << {terminals[0]}"
            if len(terminals) > 1:
                few = len(terminals) <= 100
                value = " | ".join(self.name(1 << each) for each in terminals) if few else hex(bits)
            if len(terminals) > 1 and bits in self._first_of:
                wanted = f"STARTS_{self.grammar.name(self._first_of[bits]).upper().strip('_')}"
            elif len(terminals) <= 3:
                wanted = "_OR_".join(map(self._word, terminals))
            else:
                wanted = f"SET_{len(self.constants)}"
            self._known[bits] = self._names.new(f"_T_{wanted}")
            self.constants[self._known[bits]] = Code(value)
        return self._known[bits]


class Descent:
    def __init__(self, facts: SymbolFacts, shapes: Shapes, builds: bool, positions: bool) -> None:
        self.facts, self.shapes, self.builds, self.positions = facts, shapes, builds, positions
        self.grammar = grammar = facts.grammar
        self.sets = _TerminalSets(facts)
        self.forks = needs_lookahead(facts)
        calls = [
            [s for p in own for s in grammar.productions[p].right] for own in grammar.alternatives
        ]
        self.reaches_fork = propagate([symbol in self.forks for symbol in range(len(calls))], calls)
        self.checks_depth = on_cycles(calls)
        heights = [0] * len(calls)
        for symbol in (each for component in components(calls) for each in component):
            heights[symbol] = 1 + max((heights[callee] for callee in calls[symbol]), default=0)
        self.checks_depth.update(
            s for s, height in enumerate(heights) if height > _TALLEST_UNCHECKED
        )
        self._method_names, self._methods = Names(), dict[int, str]()
        self._queue: list[int] = []
        self.entries = [
            self.method(each.right[0] if each.shape.collapses or not builds else each.left)
            for each in map(grammar.productions.__getitem__, grammar.accepting)
        ]
        written = {symbol: self._function(symbol) for symbol in self._queue}
        self.functions = [written[symbol] for symbol in sorted(written)]

    def method(self, symbol: int) -> str:
        if symbol not in self._methods:
            self._methods[symbol] = self._method_names.new(f"parse_{self.grammar.name(symbol)}")
            self._queue.append(symbol)
        return self._methods[symbol]

    def _function(self, symbol: int) -> Function:
        grammar = self.grammar
        body = []
        if symbol in self.checks_depth:
            body += ["if depth < 0:", *indented(self._return(f"self.nested({symbol}, follow)"))]
        if grammar.nonterminal(symbol).helper:
            body += ["items: list[Any] = []"] * self.builds
            body += self._inline(symbol, (), "items", self.shapes.is_tagged(symbol), 0)
            body += [f"return items{'[::-1]' * (symbol in self.shapes.backwards)}"] * self.builds
        else:
            setup, branches = self._branches(symbol, (), grammar.alternatives[symbol])
            alternatives = []
            for test, production in branches:
                lines = self._alternative(grammar.productions[production])
                alternatives += [f"if {test}:", *indented(lines)] if test else lines
            if any(line.endswith(", first)") for line in alternatives):
                body.append("first = len(self.tokens)")
            body += setup + alternatives
        body = _annotated_once(body[:-1] if body[-1:] == ["return"] else body)
        texts = dict.fromkeys(
            grammar.productions[each].text for each in grammar.alternatives[symbol]
        )
        parameters, result = "self, follow: int, depth: int", "Any" if self.builds else "None"
        return Function(self._methods[symbol], parameters, result, docstring(texts, 8), body)

    def _return(self, code: str) -> list[str]:
        return [f"return {code}"] if self.builds else [code, "return"]

    def _test(self, bits: int) -> str:
        return f"self.next {'&' if bits & (bits - 1) else '=='} {self.sets.name(bits)}"

    def _branches(
        self, symbol: int, after: Symbols, productions: list[int]
    ) -> tuple[list[str], list[tuple[str, int]]]:
        """Statements, then a test for each production. The last needs none."""
        first_item = self.grammar.first_item
        *tested, last = sorted(productions, key=lambda p: self.facts.rest_nullable[first_item[p]])
        if symbol in self.forks:
            setup = [f"choice = self.predict({symbol}, {self._follow(after, True)})"]
            return setup, [*((f"choice == {each}", each) for each in tested), ("", last)]
        tests = [(self._test(self.facts.rest_first[first_item[each]]), each) for each in tested]
        return [], [*tests, ("", last)]

    def _follow(self, after: Symbols, in_full: bool) -> str:
        if in_full and after:
            return f"_then({after}, follow)"
        solid = next((i for i, each in enumerate(after) if each not in self.facts.nullable), None)
        bits = union(
            self.facts.first[each] for each in after[: None if solid is None else solid + 1]
        )
        return (
            " | ".join([self.sets.name(bits)] * bool(bits) + ["follow"] * (solid is None))
            if bits
            else "follow"
        )

    def _call(self, symbol: int, after: Symbols) -> str:
        follow = self._follow(after, bool(self.reaches_fork[symbol]))
        if self.grammar.is_terminal(symbol):
            return f"self.advance({follow})"
        return f"self.{self.method(symbol)}({follow}, depth - 1)"

    def _local(self, symbol: int, taken: list[str]) -> str:
        is_list = not self.grammar.is_terminal(symbol) and self.grammar.nonterminal(symbol).spliced
        name = re.sub(r"[^a-z_]", "", self.grammar.name(symbol).lower()).strip("_")[:30]
        name = "items" if is_list else name or "token"
        name += "_" * (name in _OWN_LOCALS or keyword.iskeyword(name) or hasattr(builtins, name))
        count = sum(other.rstrip("0123456789") == name for other in taken)
        return f"{name}{count + 1}" if count else name

    def _alternative(self, production: Production) -> list[str]:
        used = {part.index for part in production.shape.parts if part.action != "placeholder"}
        lines, inlined = [], set()
        names: list[str] = []
        for index, symbol in enumerate(production.right):
            after = production.right[index + 1 :]
            names.append(self._local(symbol, names) if index in used else "")
            if self._is_inlined(symbol, 0):
                inlined.add(index)
                lines += [f"{names[-1]}: list[Any] = []"] * (index in used)
                lines += self._inline(symbol, after, names[-1], self.shapes.is_tagged(symbol), 1)
            else:
                lines.append(f"{names[-1]} = " * (index in used) + self._call(symbol, after))
        if not self.builds:
            return [*lines, "return"]
        result = self.shapes.result(production, names, inlined)
        value = result.value
        if (
            lines
            and lines[-1].startswith(f"{value} = ")
            and not result.node
            and not result.statements
        ):
            return [*lines[:-1], f"return {lines[-1].partition(' = ')[2]}"]
        lines += result.statements
        if result.only:
            only = result.only if result.only.isidentifier() else "only"
            lines += [f"only = {result.only}"] * (only != result.only)
            lines += [f"if len({only}) == 1:", f"    return {only}[0]"]
            value = only if value == result.only else value
        if result.node:
            value = f"self.node({string(result.node)}, {value}{', first' * self.positions})"
        return [*lines, f"return {value}"]

    def _is_helper(self, symbol: int) -> bool:
        return not self.grammar.is_terminal(symbol) and self.grammar.nonterminal(symbol).helper

    def _rounds(self, helper: int) -> int:
        """How often a helper is mentioned where that can be a `continue` of its own loop."""
        grammar, count, pending = self.grammar, 0, [helper]
        while pending:
            for production in grammar.alternatives[pending.pop()]:
                for last in grammar.productions[production].right[-1:]:
                    count += last == helper
                    if (
                        last != helper
                        and self._is_helper(last)
                        and len(grammar.occurrences[last]) == 1
                    ):
                        pending.append(last)
        return count

    def _is_inlined(self, symbol: int, nesting: int) -> bool:
        return (
            self._is_helper(symbol)
            and nesting < _DEEPEST_INLINE
            and len(self.grammar.alternatives[symbol]) <= _WIDEST_INLINE
            and len(self.grammar.occurrences[symbol]) - self._rounds(symbol) == 1
        )

    def _inline(
        self,
        helper: int,
        after: Symbols,
        target: str,
        tagged: bool,
        nesting: int,
        loop: int | None = None,
    ) -> list[str]:
        """A helper's productions, appending to a list. `loop` is what `continue` would repeat."""
        grammar = self.grammar
        productions = grammar.alternatives[helper]
        is_loop = self._rounds(helper) > 0

        def block(number: int, again: list[str]) -> list[str]:
            production, lines = grammar.productions[number], []
            parts, repeats = list(production.shape.parts), helper if is_loop else loop
            for index, symbol in enumerate((*production.right, None)):
                while parts and parts[0].action == "placeholder":
                    lines += extension(
                        target, [self.shapes.piece(production, parts.pop(0), "", tagged)]
                    )
                if symbol is None:
                    break
                part = parts.pop(0) if parts and parts[0].index == index else None
                rest = production.right[index + 1 :]
                if symbol == repeats and not rest:
                    lines += again
                elif self._is_inlined(symbol, nesting):
                    lines += self._inline(
                        symbol, rest + after, target, tagged, nesting + 1, None if rest else repeats
                    )
                elif part:
                    piece = self.shapes.piece(
                        production, part, self._call(symbol, rest + after), tagged
                    )
                    lines += extension(target, [piece])
                else:
                    lines.append(self._call(symbol, rest + after))
            return lines

        rounds = [each for each in productions if grammar.productions[each].right[-1:] == (helper,)]
        exits = [grammar.productions[each] for each in productions if each not in rounds]
        if (
            rounds
            and helper not in self.forks
            and len(exits) == 1
            and not exits[0].right
            and not exits[0].shape.parts
        ):
            body = self._choice(helper, after, rounds, lambda each: block(each, []))
            return [f"while {self._test(self.facts.first[helper])}:", *indented(body)]
        body = self._choice(helper, after, productions, lambda each: block(each, ["continue"]))
        return ["while True:", *indented([*body, "break"])] if is_loop else body

    def _choice(
        self, symbol: int, after: Symbols, productions: list[int], block: Callable[[int], list[str]]
    ) -> list[str]:
        lines, branches = self._branches(symbol, after, productions)
        if len(branches) > _WIDEST_INLINE:  # plain `if`s on a saved token, which compile flat
            name = f"ahead{symbol}"
            lines.append(f"{name} = {'choice' if lines else 'self.next'}")
            tests = [re.sub("^(choice|self.next)", name, test) for test, _ in branches[:-1]]
            seen = union(
                self.facts.rest_first[self.grammar.first_item[p]] for _, p in branches[:-1]
            )
            tests.append(
                f"{name} == {branches[-1][1]}"
                if symbol in self.forks
                else f"not {name} & {self.sets.name(seen)}"
            )
            for test, (_, production) in zip(tests, branches, strict=True):
                lines += [f"if {test}:", *indented(block(production))]
            return lines
        merged: list[tuple[list[str], list[str]]] = []  # neighbours that do the same share a branch
        for test, production in branches:
            body = block(production)
            if not merged or merged[-1][1] != body:
                merged.append(([], body))
            merged[-1][0].append(test)
        for index, (tests, body) in enumerate(merged):
            if all(tests):
                lines += [f"{'elif' if index else 'if'} {' or '.join(tests)}:", *indented(body)]
            elif body:
                lines += ["else:", *indented(body)] if index else body
        if len(merged) == 1:
            return [
                line for line in lines if not line.startswith(f"choice = self.predict({symbol},")
            ]
        return lines
