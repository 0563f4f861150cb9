"""The LR parser. Lexing and building are written out in its loop, since calls are its main cost."""

from __future__ import annotations

from typing import Any

from .errors import _error
from .lr_errors import _shift_error
from .lr_prospects import _decide, _is_viable, _Prospect
from .lr_steps import (
    _ACCEPT,
    _ASK_STREAM,
    _AT_END,
    _COLLAPSE,
    _EMPTY,
    _FORK,
    _edge,
    _learn_character,
    _learn_goto,
    _learn_step,
)
from .matching import _BLANKS, _CHARACTER, _FIRST_MATCH, _best_match
from .reductions import _reduce, _shifted
from .streams import _PARKED
from .tables import (
    _BRACKETS,
    _BUILDS,
    _FORKS,
    _HAS_LEXER,
    _INDENTS,
    _POSITIONS,
    _TYPED,
    _UNKNOWN,
    _YACC_ERRORS,
)
from .tokens import _END, Token, _new_string
from .trees import Tree, _new_object


def _run(stream: Any, entry: int, builder: Any) -> Any:
    source = stream.source
    edge = _edge(-1, entry)
    value: Any = None
    stack: Any = None
    memo: dict[Any, Any] = {}
    if _HAS_LEXER:
        text, pos = source.text, stream.resume()
    if _BUILDS and not _POSITIONS:
        converts = builder is not None and bool(builder.converters)
    if _YACC_ERRORS:
        quiet = 0  # shifts to go until errors are reported again

    while True:
        if _HAS_LEXER:
            # Find the next token. `start` is negative if it came from the stream, ready made.
            try:
                way, kind, first, second = edge[text[pos]]
            except KeyError:
                way, kind, first, second = _learn_character(edge, text[pos])
            except IndexError:
                if _INDENTS:
                    way, kind, first, second = _ASK_STREAM
                else:
                    way, kind, first, second = _ASK_STREAM if pos == _PARKED else _AT_END
            start = pos
            if way == _CHARACTER:
                pos += 1
                lexeme = first
            elif way == _BLANKS:
                pos += 1
                if first and text[pos : pos + 1] not in first:
                    pos = second(text, start).end()
                continue
            else:
                if way == _FIRST_MATCH:
                    for match, kind, retype in first:
                        found = match(text, pos)
                        if found:
                            lexeme = found[0]
                            pos += len(lexeme)
                            if retype:
                                kind = retype(lexeme, kind)
                            break
                    else:
                        kind = _UNKNOWN
                else:
                    kind, pos = _best_match(first[0], first[1], text, pos)
                    lexeme = text[start:pos]
                if kind < 0:
                    continue
                if kind in second and not _is_viable(edge, stack, kind, memo):
                    if start != _PARKED:
                        stream.pos = start
                    kind, lexeme = stream.read(_Prospect([(edge, stack)], memo))
                    start, pos = -1, stream.resume()
            if _INDENTS:
                if kind in _BRACKETS and start >= 0:
                    stream.depth += _BRACKETS[kind]
        else:
            kind, lexeme = stream.read(_Prospect([(edge, stack)], memo))

        # Reduce until the token can be shifted.
        first_edge, first_stack = edge, stack
        while True:
            try:
                step = edge[kind]
            except KeyError:
                step = _learn_step(edge, kind)
            if _BUILDS:
                action, units, edge, target, name, gather, _ = step
                if units:
                    for unit in units:
                        if _TYPED:
                            value = unit[1](value, None)[0]
                            if builder is not None and unit[0]:
                                if _POSITIONS:
                                    value = builder.placed(unit[0], value, builder.marks[-1])
                                else:
                                    value = builder.node(unit[0], value)
                        elif _POSITIONS:
                            value = builder.placed(unit, [value], builder.marks[-1])
                        else:
                            if builder is None:
                                node = _new_object(Tree)
                                node.data = unit
                                node.children = [value]
                                value = node
                            else:
                                value = builder.node(unit, [value])
            else:
                action, _, edge, target, _, gather, _ = step
            if _FORKS:
                if action == _FORK:
                    if _HAS_LEXER:
                        if pos != _PARKED:
                            stream.pos = pos
                    step = _decide(step, stack, kind, stream, memo)
                    action, _, edge, target, _, gather, _ = step
                    if _BUILDS:
                        name = step[4]
                    if _HAS_LEXER:
                        pos = stream.resume()
            if not action:
                stack = (edge, value, stack)
                edge = target
                if _BUILDS:
                    if name:
                        if _HAS_LEXER:
                            if start >= 0:
                                value = _new_string(Token, lexeme)
                                value.type = name
                                value.start_pos = start
                                value._origin = source
                            else:
                                value = lexeme
                        else:
                            value = lexeme
                        if _POSITIONS:
                            value = _shifted(value, builder)
                        else:
                            if converts:
                                value = builder.convert(value)
                if _YACC_ERRORS:
                    quiet -= quiet > 0
                break
            if action >= _EMPTY:
                if action == _EMPTY:
                    stack = (edge, value, stack)
                elif action == _ACCEPT:
                    if _BUILDS:
                        return _reduce(target, edge, value, stack, builder)[0] if name else value
                    else:
                        return None
                else:
                    prospect = _Prospect([(first_edge, first_stack)], memo)
                    if _HAS_LEXER and _BUILDS:
                        if start >= 0:  # lex again, with the terminals that can really follow
                            stream.pos = start
                            kind, lexeme = stream.fetch(prospect)
                    error = _error(source, kind, lexeme, prospect)
                    if _YACC_ERRORS:
                        if stream.on_error is None or (quiet == 3 and kind == _END):
                            raise error
                        if not quiet:
                            stream.on_error(error)
                        token = lexeme.update("error", "")
                        token.value = error
                        recovered = _shift_error(edge, value, stack, kind, token, builder)
                        if recovered is None:
                            raise error
                        (edge, stack), value = recovered, token
                        if quiet == 3:
                            break  # nothing was shifted since the last error: drop this token
                        quiet, first_edge, first_stack = 3, edge, stack
                        continue
                    else:
                        raise error
            value, stack = gather(value, stack)
            if _BUILDS:
                if _POSITIONS:
                    mark = builder.reduce(step[-1])
                if name:
                    if _TYPED:
                        if action == _COLLAPSE and isinstance(value, list):
                            value = value[0]
                        elif builder is not None:
                            if _POSITIONS:
                                value = builder.placed(name, value, mark)
                            else:
                                value = builder.node(name, value)
                    elif _POSITIONS:
                        collapses = action == _COLLAPSE and len(value) == 1
                        value = value[0] if collapses else builder.placed(name, value, mark)
                    else:
                        if action == _COLLAPSE and len(value) == 1:
                            value = value[0]
                        elif builder is None:
                            node = _new_object(Tree)
                            node.data = name
                            node.children = value
                            value = node
                        else:
                            value = builder.node(name, value)
            try:
                edge = stack[0][target]
            except KeyError:
                edge = _learn_goto(stack[0], target)
