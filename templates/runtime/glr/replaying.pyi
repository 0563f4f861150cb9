from typing import Any

from ..lr.parser import _Parser
from ..text.positions import _Text

def _replay(self: _Parser, steps: list[Any]) -> None: ...
def _replay_text(self: _Parser, steps: list[Any], text: _Text) -> None: ...
