"""The LR parser. Lexing and building are inlined, since calls are its main cost."""

from __future__ import annotations

from typing import Any

from .errors import _error
from .lr_errors import _shift_error
from .lr_prospects import _decide, _is_viable, _Prospect
from .lr_steps import (
    _ACCEPT,
    _ASK,
    _BLANK,
    _COLLAPSE,
    _EMPTY,
    _ERROR,
    _FORK,
    _LENGTHS,
    _LEX,
    _READ,
    _SKIP,
    _edge,
    _learn_goto,
    _step,
)
from .matching import _best_match
from .reductions import _reduce, _shifted
from .streams import _PARKED
from .tables import (
    _BRACKETS,
    _BUILDS,
    _CONTESTS,
    _FOLDS_CASE,
    _FORKS,
    _HAS_EMPTY,
    _HAS_LEXER,
    _INDENTS,
    _NEWLINE,
    _POSITIONS,
    _SKIPS_SPACES,
    _TYPED,
    _WRAPS_START,
    _YACC_ERRORS,
)
from .tokens import _END, Token, _new_string, _Source, _token
from .trees import _new_tree
from .visitors import Discard


def _run(stream: Any, entry: int, builder: Any) -> Any:
    edge = _edge(-1, entry)
    value: Any = None
    stack: Any = None
    lexeme: Any = None
    if _HAS_LEXER:
        source, pos = stream.source, stream.resume()
        text = source.text
        if _BUILDS:
            base, limit = 0, 256  # see _Source
    if _BUILDS and not _POSITIONS:
        converts = builder is not None and bool(builder.converters)
    if _YACC_ERRORS:
        quiet = 0  # shifts to go until errors are reported again

    while True:
        # The key is the next character or, once the token is known, its kind.
        if _HAS_LEXER:
            try:
                key = text[pos]
                if _SKIPS_SPACES:
                    while key == " ":
                        pos += 1
                        key = text[pos]
                elif _CONTESTS:
                    if key == " " and _BLANK in edge:  # a longer run is for its pattern
                        pos += 1
                        key = text[pos]
            except IndexError:
                if _INDENTS:
                    key = _ASK
                else:
                    key = _ASK if pos == _PARKED else _END
            if _BUILDS or _CONTESTS:
                start = pos  # _PARKED for a token that the stream has made
        else:
            key = _ASK
        first_edge, first_stack = edge, stack

        while True:
            if not _BUILDS:
                try:
                    _, action, edge, target, _name, work = edge[key]
                except KeyError:
                    _, action, edge, target, _name, work = _step(edge, key)
                if _CONTESTS:
                    name = _name
            else:
                try:
                    units, action, edge, target, name, work = edge[key]
                except KeyError:
                    units, action, edge, target, name, work = _step(edge, key)
                if units:
                    for unit, gather in units:
                        if _TYPED:
                            value = gather(value, None)[0]
                            if builder is not None and unit:
                                if _POSITIONS:
                                    value = builder.placed(unit, value, builder.marks[-1])
                                else:
                                    value = builder.node(unit, value)
                        elif _POSITIONS:
                            value = gather(value, None)[0] if gather else [value]
                            value = (
                                builder.placed(unit, value, builder.marks[-1]) if unit else value
                            )
                        else:
                            if gather:
                                value = gather(value, None)[0]
                                if not unit:
                                    continue
                                value = value or ()
                            if builder is None:
                                node = _new_tree()
                                node.data = unit
                                node._children = value
                                value = node
                            else:
                                value = builder[unit](list(value) if gather else [value])
                                if value is Discard:
                                    builder.start_discarding()
            if _FORKS:
                if action == _FORK:
                    if _HAS_LEXER:
                        stream.pos = stream.pos if pos == _PARKED else pos
                    step = _decide(target, stack, key, stream) or (0, _ERROR, edge, 0, 0, 0)
                    _, action, edge, target, _, work = step
                    if _BUILDS:
                        name = step[4]
                    if _HAS_LEXER:
                        pos = stream.resume()

            if not action:  # shift
                if _HAS_LEXER:
                    if work:
                        found = work(text, pos)
                        if found is None:
                            key = _ASK
                            continue
                        lexeme = found[0]
                        pos += len(lexeme)
                    elif work is not None:
                        lexeme = key
                        pos += 1
                stack = (edge, value, stack)
                edge = target
                if _BUILDS:
                    if name:
                        if _HAS_LEXER:
                            if start <= limit:
                                value = _new_string(Token, lexeme)
                                value.type = name
                                value._origin = source
                                value._offset = start - base
                            elif start == _PARKED:
                                value = lexeme
                            else:
                                source = _Source(text, start, source.line_starts)
                                base, limit = start, start + 256
                                value = _token(name, lexeme, 0, source)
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

            if action <= _EMPTY:
                if _HAS_EMPTY:
                    if action == _EMPTY:
                        stack = (edge, value, stack)
                value, stack = work(value, stack)
                if _POSITIONS:
                    mark = builder.reduce(0 if action == _EMPTY else _LENGTHS[work])
                if _BUILDS:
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
                                node = _new_tree()
                                node.data = name
                                node._children = value or ()
                                value = node
                            else:
                                value = builder[name](value)
                                if value is Discard:
                                    builder.start_discarding()
                try:
                    edge = stack[0][target]
                except KeyError:
                    edge = _learn_goto(stack[0], target)
                continue

            if _CONTESTS:
                if action == _LEX:
                    while work:
                        if _FOLDS_CASE:
                            match, key, retype, folded, work = work
                        else:
                            match, key, retype, work = work
                        found = match(text, pos)
                        if found:
                            lexeme = found[0]
                            pos += len(lexeme)
                            if retype:
                                if _FOLDS_CASE:
                                    if folded and lexeme.isascii():
                                        key = folded(lexeme.lower(), key)
                                        break
                                key = retype(lexeme, key)
                            break
                    else:
                        key, pos = _best_match(target[0], target[1], text, pos)
                        lexeme = text[start:pos]
                    if key in name:
                        if key < 0:  # it is ignored
                            break
                        if name[key] and not _is_viable(edge, stack, key, stream):
                            key, pos = _ASK, start
                        if _INDENTS:
                            if key in _BRACKETS:
                                stream.depth += _BRACKETS[key]
                            elif key == _NEWLINE:
                                counts = stream.end_line(start, pos)
                                pos = stream.resume()
                                if not counts:
                                    break
                    continue

            if _HAS_LEXER:
                if action == _SKIP:
                    found = work(text, pos)
                    if found:
                        pos = found.end()
                        break
                    action = _READ

            if action == _ACCEPT:
                if _WRAPS_START:
                    return _reduce(target, edge, value, stack, builder)[0]
                else:
                    return value

            if action == _READ:
                if _INDENTS and not _FORKS:
                    if getattr(stream, "held", None):
                        key, lexeme, stream.held = stream.held
                        start, pos = _PARKED, stream.resume()
                        continue
                if _HAS_LEXER:
                    stream.pos = stream.pos if pos == _PARKED else pos
                if _FORKS:
                    key, lexeme = stream.read(_Prospect([(edge, stack)], stream))
                else:
                    key, lexeme = stream.fetch(_Prospect([(edge, stack)], stream))
                if _HAS_LEXER:
                    pos = stream.resume()
                    if _BUILDS or _CONTESTS:
                        start = _PARKED
                continue

            prospect = _Prospect([(first_edge, first_stack)], stream)
            if _HAS_LEXER and _BUILDS:
                if start != _PARKED:  # lex again, with just the terminals that can follow
                    stream.pos = start
                    if _INDENTS:
                        stream.held = None
                    key, lexeme = stream.fetch(prospect)
            if _YACC_ERRORS:
                error = _error(stream.source, key, lexeme, prospect)
                if stream.on_error is None or (quiet == 3 and key == _END):
                    raise error
                if not quiet:
                    stream.on_error(error)
                if quiet < 3:
                    token = lexeme.update("error", "")
                    token.value = error
                recovered = _shift_error(edge, value, stack, key, token, builder)
                if recovered is None:
                    raise error
                (edge, stack), value = recovered, token
                if quiet == 3:
                    break  # nothing was shifted since the last error: drop this token
                quiet, first_edge, first_stack = 3, edge, stack
            else:
                raise _error(stream.source, key, lexeme, prospect)
