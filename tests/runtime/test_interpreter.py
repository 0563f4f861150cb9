import pytest

from tests.support import METHODS, load

GRAMMAR = """
start: steps=step*
?step: NUMBER -> say | "twice" body=step -> twice | "never" body=step -> never
     | "(" steps=step* ")" -> group
NUMBER: /[0-9]+/
%ignore " "
"""


@pytest.mark.parametrize("method", METHODS)
def test_a_method_decides_which_children_are_visited(method):
    module, said = load(GRAMMAR, method=method), []

    class Run(module.Interpreter[module.Token, None]):
        def say(self, tree):
            said.append(tree.children[0])

        def twice(self, tree):
            self.visit_children(tree)
            self.visit(tree.children[0])

        def never(self, tree):
            return "skipped"

    assert Run().visit(module.parse("twice (1 never 2) never 3 4")) == [None, "skipped", None]
    assert said == ["1", "1", "4"]


def test_the_results_are_larks():
    lark = pytest.importorskip("lark")
    grammar, text = GRAMMAR.replace("steps=", "").replace("body=", ""), "1 (twice 2) never (3)"

    def result(base, v_args, tree):
        @v_args(inline=True)
        class Run(base):
            def twice(self, body):
                return 2 * self.visit(body)

            @v_args(meta=True)
            def never(self, meta, children):
                return meta.start_pos, len(children)

        return Run().visit(tree)

    module = load(grammar, "lark", positions=True)
    theirs = lark.Lark(grammar, propagate_positions=True).parse(text)
    expected = result(lark.visitors.Interpreter, lark.v_args, theirs)
    assert result(module.Interpreter, module.v_args, module.parse(text)) == expected


def test_typed_nodes_and_their_lists_are_visited():
    module = load(GRAMMAR, ast=True)

    class Run(module.Interpreter):
        def say(self, node):
            return int(node.number)

        def twice(self, node):
            return 2 * self.visit(node.body)

    assert Run().visit(module.parse("1 twice 2")) == [[1, 4]]


def test_a_rule_may_be_called_as_a_method_is():
    module = load('start: visit visit_children\nvisit: A\nvisit_children: A\nA: "a"')
    assert module.Interpreter().visit(module.parse("aa")) == [["a"], ["a"]]


def test_the_class_of_a_node_keeps_its_name():
    grammar = 'start: interpreter parser\ninterpreter: A\nparser: A\nA: "a"'
    module = load(grammar, ast=True, interactive=True)
    tree = module.Parser_("aa").finish()
    assert (type(tree.interpreter), type(tree.parser)) == (module.Interpreter, module.Parser)
    assert issubclass(module.Interpreter, module.Node)
    assert module.Interpreter_().visit(tree) == [["a"], ["a"]]
    assert {"Interpreter", "Interpreter_"} <= set(module.__all__)


def test_a_recognizer_has_none():
    assert not hasattr(load(GRAMMAR, recognizer=True), "Interpreter")
