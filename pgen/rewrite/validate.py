"""Finds the names that a grammar uses wrongly, in every definition, used or not."""

from pgen.grammar.faults import Faults, suggestion
from pgen.grammar.surface import (
    Application,
    Definition,
    Reference,
    Rule,
    SurfaceGrammar,
    TerminalDefinition,
    parts,
    walk,
)
from pgen.readers import library
from pgen.rewrite.imports import Linked, mentions

# Suggestions cost a pass over all names each, and nobody reads a thousand.
_MOST_SUGGESTIONS = 50


def check_names(grammar: SurfaceGrammar, linked: Linked, faults: Faults) -> None:
    ignored = (TerminalDefinition("", body, place) for body, place in grammar.ignored)
    suggestions = _MOST_SUGGESTIONS
    for definition in (*linked.definitions.values(), *ignored):
        parameters = _checked_parameters(definition, linked, faults)
        for mention in mentions(definition):
            name = mention.name
            if name in linked.definitions:
                _check_arity(mention, definition, linked.definitions[name], faults)
            elif name not in parameters and name not in linked.damaged:
                suggestions -= 1
                hint = (
                    suggestion(name, [*linked.definitions, *sorted(linked.damaged), *parameters])
                    if suggestions > 0
                    else ""
                )
                if grammar.settings.is_ebnf and name in library.COMMON_NAMES:
                    hint = f"; did you mean to add %import common.{name}?"
                faults.error(f"{name} is not defined{hint}", mention.place)


def _checked_parameters(definition: Definition, linked: Linked, faults: Faults) -> tuple[str, ...]:
    parameters = definition.parameters if isinstance(definition, Rule) else ()
    for index, name in enumerate(parameters):
        if name in parameters[:index] or name in linked.definitions:
            faults.error(f"the parameter {name} has a name that is taken", definition.place)
    return parameters


def _check_arity(
    mention: Reference | Application, user: Definition, target: Definition, faults: Faults
) -> None:
    wanted = len(target.parameters) if isinstance(target, Rule) else 0
    if len(parts(mention)) != wanted and not _is_argument(mention, user):
        faults.error(wrong_arity(mention.name, wanted), mention.place)


def wrong_arity(name: str, wanted: int) -> str:
    if not wanted:
        return f"{name} is not a template"
    return f"the template {name} takes {wanted} argument{'s' * (wanted > 1)}"


def _is_argument(mention: Reference | Application, user: Definition) -> bool:
    """A template can be passed, without arguments, to another."""
    return (
        isinstance(mention, Reference)
        and isinstance(user, Rule)
        and any(
            argument is mention
            for alternative in user.alternatives
            for use in walk(alternative.expression)
            if isinstance(use, Application)
            for argument in use.arguments
        )
    )
