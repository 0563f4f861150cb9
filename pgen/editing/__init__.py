"""Changes a grammar in its author's own text, so that comments and layout stay."""

from pgen.editing.editor import Editor
from pgen.editing.notation import NotationEditor
from pgen.editing.yacc import YaccEditor
from pgen.grammar.surface import SurfaceGrammar


def editor_for(grammar: SurfaceGrammar) -> Editor | None:
    """None for a notation that has no declarations."""
    where = grammar.settings.dialect.declarations
    if where == "nowhere":
        return None
    return YaccEditor(grammar) if where == "prologue" else NotationEditor(grammar)
