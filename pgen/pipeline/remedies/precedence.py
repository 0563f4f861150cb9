"""Lines of %left and %right for the operators that have none, in their usual order."""

from collections.abc import Iterable, Iterator

from pgen.conflicts.causes import Cause, Group
from pgen.conflicts.remedy import Remedy
from pgen.grammar.lowered import LoweredGrammar
from pgen.pipeline.remedies.case import Case
from pgen.pipeline.remedies.rewriting import keeps_language

# The usual order of operators, loosest first. Prefix and postfix signs come after them, and others
# before them, in the order of the file.
_USUAL_LEVELS = (
    "= :=",
    "? :",
    "|| or",
    "&& and",
    "not",
    "|",
    "&",
    "== != <> < > <= >=",
    "<< >>",
    "+ -",
    "* / % //",
    "^ **",
)
_RIGHT_ASSOCIATIVE = ("= :=", "? :", "^ **")


def suggest(case: Case, group: Group) -> Iterator[Remedy]:
    if group.cause is not Cause.PRECEDENCE:
        return
    edits = case.editor.declare(precedence_lines(case.grammar, operators_of(case.grammar, group)))
    changed = case.changed(edits, declares=True)
    if case.settles(changed, group):
        is_lark = case.dialect.declarations == "as pgen"
        summary = "add these lines, where later ones bind tighter; check their order"
        summary = "rename the file to .pgen, and " * is_lark + summary
        yield case.remedy(
            "precedence", summary, edits, not is_lark and keeps_language(case, changed)
        )


def operators_of(grammar: LoweredGrammar, group: Group) -> set[int]:
    operators: set[int] = set()
    for conflict in group.conflicts:
        right = grammar.productions[conflict.actions[1]].right
        operators.update(conflict.word[:1], list(filter(grammar.is_terminal, right))[-1:])
    return operators


def _usual_level(grammar: LoweredGrammar, number: int) -> int:
    """An index into `_USUAL_LEVELS`, or past it, or -1."""
    terminal = grammar.terminals[number]
    text = (
        terminal.pattern.value if terminal.pattern else next(iter(terminal.aliases), terminal.name)
    )
    for level, operators in enumerate(_USUAL_LEVELS):
        if text.lower() in operators.split():
            return level
    uses = [
        (grammar.dot(item), grammar.production_of(item)) for item in grammar.occurrences[number]
    ]
    after_operand = [r for dot, r in uses if dot == 1 and not grammar.is_terminal(r.right[0])]
    if after_operand and all(r.right[-1] not in (r.right[0], r.left) for r in after_operand):
        return len(_USUAL_LEVELS) + 1
    is_prefix = not after_operand and any(not dot and len(r.right) == 2 for dot, r in uses)
    return len(_USUAL_LEVELS) if is_prefix and not text.isalpha() else -1


def precedence_lines(grammar: LoweredGrammar, operators: Iterable[int]) -> list[str]:
    levels: dict[tuple[int, int], list[str]] = {}
    for number in sorted(each for each in operators if not grammar.terminals[each].precedence):
        terminal, level = grammar.terminals[number], _usual_level(grammar, number)
        spelling = terminal.spelling + "i" * (
            not terminal.named
            and terminal.spelling[0] == '"'
            and bool(terminal.pattern and terminal.pattern.flags)
        )
        if not grammar.settings.has_lexer and not terminal.named:
            spelling = ascii(terminal.name)
        levels.setdefault((level, number if level < 0 else 0), []).append(spelling)
    to_the_right = [_USUAL_LEVELS.index(each) for each in _RIGHT_ASSOCIATIVE]
    return [
        f"%{'right' if level in to_the_right else 'left'} {' '.join(names)}"
        for (level, _), names in sorted(levels.items())
    ]
