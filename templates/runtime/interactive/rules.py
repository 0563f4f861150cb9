"""The rules that a terminal would begin or continue, read off the items of the states."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..tables import _ACCEPTING, _KERNELS, _NULLABLE, _PRODUCTIONS, _RIGHT_SIDES, _RULE_NAMES

if TYPE_CHECKING:
    from ..lr.steps import _State


class _StackWalk:
    """Looks down the stacks that a context has once it has taken a terminal."""

    def __init__(self, context: Any) -> None:
        self.context = context
        self.earlier: set[int] = set()
        for _, stack in context.places:
            while stack is not None and id(stack) not in self.earlier:
                self.earlier.add(id(stack))
                stack = stack[2]

    def tops(self, kind: int) -> list[tuple[_State, Any]]:
        """Each state that the terminal leads to, with the frame under it."""
        return [(edge.top, stack) for edge, stack in self.context.after(kind).places]

    def state(self, frame: Any) -> Any:
        return frame[0]

    def below(self, frame: Any) -> Any:
        return [frame[2]]

    def is_new(self, frame: Any) -> bool:
        """Whether all that lies above a frame is empty, but for the terminal."""
        return id(frame) not in self.earlier

    def rules(self, kind: int) -> set[str]:
        """Those that begin with a terminal, out to the first that has begun before it."""
        pending, seen, names = self.tops(kind), set(), set()
        for state, frame in pending:
            kernel = _KERNELS[state.number] if state.number < len(_KERNELS) else ()
            for production, dot in zip(kernel[::2], kernel[1::2]):
                if production >= _ACCEPTING:
                    continue
                left, frames = _PRODUCTIONS[production].left, [frame]
                is_rule = left in _RULE_NAMES  # or else a loop, of which the rule above is wanted
                if is_rule:
                    names.add(_RULE_NAMES[left])
                    if not _NULLABLE.issuperset(_RIGHT_SIDES[production][: dot - 1]):
                        continue
                for _ in range(dot - 1):
                    frames = [*{id(b): b for each in frames for b in self.below(each)}.values()]
                for each in frames:
                    if (self.is_new(each) or not is_rule) and (id(each), left) not in seen:
                        seen.add((id(each), left))
                        pending.append((self.state(each).goto(left).top, each))
        return names


class _GraphWalk(_StackWalk):
    """Under GLR a frame is a node of the graph, and may have several below it."""

    def __init__(self, context: Any) -> None:
        self.context = context

    def tops(self, kind: int) -> list[tuple[_State, Any]]:
        heads = self.context.after(kind).heads
        return [(head.state, node) for head in heads for node in head.links]

    def state(self, frame: Any) -> Any:
        return frame.state

    def below(self, frame: Any) -> Any:
        return frame.links

    def is_new(self, frame: Any) -> bool:
        return bool(frame.column == self.context.column)
