"""A program against every name, argument, flag and JSON key that the release's manual has.

It runs in a copy of project/, and writes what it sees to the file that is its argument.
"""

import importlib
import inspect
import json
import logging
import shlex
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pgen
from tests.compatibility.observing import attempt, command, seen

TEXT = "!a x = -1 + 2^3^y; # note\nLET w as z { y = ; }\n@1:2&aF. s = 'é';"
MODULES = ("plain", "placed", "typed", "typed_placed", "words", "lines", "sums", "latin")

# Commands whose output a program may read.
PRINTING = """
parse lists.bnf --text a*b
parse lists.bnf --text a*b --format tree --method slr -k 1
parse lists.bnf --text a*b --format left --method earley
parse lists.bnf --text a*b --format right --method bottomup
parse lists.bnf --text (a) --format json --start 'a list' --method lr
parse balanced.bnf --text aabb --format left --method topdown
parse balanced.bnf --text aabb --format left --method sll
parse balanced.bnf --text aabb --format json --method cyk --strict --timeout 60
parse balanced.bnf --text aab --method ll
parse minus.bnf --text n-n-n-n --format count
parse minus.bnf --text n-n-n --format json --method lalr --prefer-shift
parse minus.bnf --text n --method lalr
parse words.lark --text 'so (IF) long' --format json
parse words.lark --text 'so long.' --format json --no-placeholders --keep-tokens
parse settings.pgen --text 'a = 1 b = 2;' --format json --recover
parse settings.pgen input.txt --format json
parse blocks.pgen --format json
parse lines.lark --format json --indent _NL,_IN,_OUT
parse sums.y --text 'IF NUMBER + NUMBER ; ELSE NUMBER ;' --format json
parse latin.txt --text éa --format json --syntax pgen --encoding latin-1
transform lists.bnf bnf --to bnf
transform lists.bnf reduce remove-unit --start L
transform lists.bnf remove-left-recursion left-factor --start L
transform balanced.bnf remove-empty remove-cycles --strict
"""
# Commands that print JSON.
ANSWERING = """
check lists.bnf
check balanced.bnf --max-k 1
check lists.bnf --class lalr -k 1 --timeout 60
check lists.bnf --class ll --all
check minus.bnf --class lr
check sums.y --class lalr
show lists.bnf rules
show lists.bnf first -k 2
show lists.bnf follow
show lists.bnf eff
show balanced.bnf contexts
show balanced.bnf table --method sll
show balanced.bnf table --method ll -k 1
show balanced.bnf table --method lalr
show balanced.bnf states --method lr
"""
# Commands whose output is for people, or for other tools: their status counts.
SUCCEEDING_OR_NOT = """
check minus.bnf
check minus.bnf --class slr
check lists.bnf --strict
check lines.lark --indent _NL,_IN,_OUT --start line
check latin.txt --syntax pgen --encoding latin-1
check missing.pgen
show balanced.bnf states --dot
show latin.txt rules --syntax pgen --encoding latin-1 --start start --strict --timeout 60
parse lists.bnf --text a*b --trace --format dot
transform settings.pgen cnf --to pgen
transform lists.bnf bnf --to yacc --syntax bnf --encoding utf-8
report balanced.bnf -o report.html --method ll -k 1
report balanced.bnf -o input.txt
report balanced.bnf -o input.txt --force
build lists.bnf -o one.py --check
build lists.bnf -o one.py --method lr -k 1 --start L --start E --recognizer --timeout 60
build lists.bnf -o one.py --method lr -k 1 --start L --start E --recognizer --check
build lists.bnf -o report.html
build lists.bnf -o report.html --force --positions --ast --recover --prefer-shift
build lines.lark --indent _NL,_IN,_OUT --no-placeholders --keep-tokens --syntax lark --strict
build --check
"""


def _with_any_examples(answer):
    """A better example of a conflict is no break."""
    for conflict in answer.get("conflicts", ()) if isinstance(answer, dict) else ():
        conflict.update({key: type(conflict[key]).__name__ for key in ("example", "point")})
    return answer


def commands():
    Path("input.txt").write_text(TEXT, encoding="utf-8")
    for line in PRINTING.strip().splitlines():
        yield line, command(*shlex.split(line), stdin="a\n  b\nc\n")
    for line in ANSWERING.strip().splitlines():
        status, output = command(*shlex.split(line), "--json")
        yield line, [status, _with_any_examples(json.loads(output))]
    for line in SUCCEEDING_OR_NOT.strip().splitlines():
        yield line, command(*shlex.split(line))[0]


def _raised(function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except pgen.GrammarError as error:
        return "ConflictError" if isinstance(error, pgen.ConflictError) else "GrammarError"
    return None


def package():
    yield "names", {name: hasattr(pgen, name) for name in pgen.__all__}
    yield "check", pgen.check(path="lists.bnf", max_k=2, start="L", timeout=60)
    yield "check a class", pgen.check(Path("balanced.bnf"), class_="slr", k=1, strict=True)
    grammar = pgen.Grammar.from_text(text="S -> a S b | ε", syntax="bnf")
    for method in ("auto", "sll", "ll", "slr", "lalr", "lr", "earley", "cyk"):
        yield f"load {method}", pgen.load(path=grammar, method=method).parse("ab")
    namespace = {"__name__": "generated"}
    exec(pgen.generate(pgen.Grammar.from_text('start: "a"+'), keep_tokens=True), namespace)
    yield "generate", namespace["parse"]("aa")
    yield "a conflict", _raised(pgen.load, "minus.bnf", method="lalr")
    yield "a bad option", _raised(pgen.load, "minus.bnf", colour=True)
    records = []
    logging.getLogger("pgen").addFilter(records.append)
    pgen.load("lists.bnf")
    yield "warnings", any(record.levelno == logging.WARNING for record in records)


def _arguments(function):
    """Those that go by position must keep it."""
    parameters = inspect.signature(function).parameters.values()
    return {
        each.name: "keyword" if each.kind is each.KEYWORD_ONLY else index
        for index, each in enumerate(parameters)
    }


def functions(built):
    for name, module in vars(built).items():
        members = {each: getattr(module, each) for each in module.__all__}
        yield (
            f"names of {name}",
            {k: _arguments(v) if inspect.isfunction(v) else True for k, v in members.items()},
        )
        yield f"switch of {name}", isinstance(module.PAUSE_COLLECTOR, bool)
    for name in ("plain", "placed", "typed", "typed_placed"):
        module = getattr(built, name)
        tree = module.parse(text=TEXT)
        yield f"tree of {name}", [tree, repr(tree), tree.pretty(), tree == module.parse(TEXT)]
        yield f"errors of {name}", [attempt(module.parse, t) for t in ("a = ", "\n$", "a=1<2<3;")]
    yield (
        "start",
        [built.placed.parse("1+2", start="sum"), built.placed.recognize("1", start="sum")],
    )
    yield "recovery", built.placed.parse_recovering("a = 1 b = = 2; $", start="start")
    yield "words", built.words.parse("\ufeffso (If) long !?? .")
    yield "lines", built.lines.parse("a\n  b\nc")
    yield "latin", [built.latin.recognize("éa"), built.latin.recognize("a")]
    yield "a ValueError", issubclass(built.plain.ParseError, ValueError)
    run = [sys.executable, "built/words.py", "words.txt"]
    Path("words.txt").write_text("so long")
    yield "as a program", subprocess.run(run, capture_output=True, text=True, check=True).stdout


def trees(built):
    module = built.placed
    tree, token = module.parse(TEXT), module.Token("NAME", "a")
    yield "bottom up", [each.data for each in tree.iter_subtrees()]
    yield "top down", [each.data for each in tree.iter_subtrees_topdown()]
    yield "find_data", tree.find_data("power")
    yield "scan_values", tree.scan_values(lambda leaf: leaf is not None and leaf.type == "NAME")
    made = module.Tree(data="a", children=[token, module.Tree("b", [])])
    yield "a made tree", [made, made.pretty("\t"), len({made, module.Tree("a", [*made.children])})]
    made.data, made.children = "c", [1]
    made.children.append(2)
    yield "a changed tree", made
    yield "a made token", [module.Token(type="A", value="b"), module.Token("A", "b", 0, 1, 2)]
    yield "equality", [token == "a", token == module.Token("B", "a"), isinstance(token, str)]
    first = tree.children[1].children[0]
    yield "update", [first.update(type="B"), first.update(value="longer"), first.update("C", 1)]
    first.type, first.value = "KEY", 3
    yield "a changed token", first
    match tree.children[1], built.typed.parse("a = 1;").entries[0]:
        case module.Tree("entry", [module.Token(kind, value), _]), built.typed.Entry(key, number):
            yield "match", [kind, value, key, number]
    node = built.typed.Entry(key=built.typed.Token("NAME", "a"), value=None)
    yield "a made node", [node, isinstance(node, built.typed.Node)]


def _transformer(module):
    class Values(module.Transformer):
        def NAME(self, token):
            return token.upper()

        def FLAG(self, token):
            return token if hasattr(module, "Node") else module.Discard

        @module.v_args(inline=True)
        def add(self, *operands):
            return ["sum", *operands]

        @module.v_args(meta=True)
        def power(self, meta, children):
            return [meta, children]

        @module.v_args(meta=True, inline=True)
        def negative(self, meta, *operands):
            return [meta, *operands]

        @module.v_args(tree=True)
        def hex(self, tree):
            return [tree]

        def __default__(self, data, children, meta):
            return [data, children, meta]

        def __default_token__(self, token):
            return [token]

    return Values


def visitors(built):
    for name in ("plain", "placed", "typed", "typed_placed"):
        module = getattr(built, name)
        values = _transformer(module)
        yield f"during the parse of {name}", module.parse(TEXT, transformer=values())
        yield f"after the parse of {name}", values().transform(module.parse(TEXT))
    module, visits = built.plain, []

    @module.v_args(inline=True)
    class Inline(module.Transformer[str, str]):
        def entry(self, key, value):
            return key + value

    class Names(module.Visitor):
        def add(self, tree):
            visits.append(tree.data)

        power = negative = add

    yield "v_args on a class", Inline().transform(module.parse("a = b;"))
    yield "no tokens", _transformer(module)(visit_tokens=False).transform(module.parse("a = b;"))
    Names().visit(module.parse(TEXT))
    Names().visit_topdown(module.parse(TEXT))
    yield "visits", visits


def other_lexers(built):
    def with_values(tokens):
        for token in tokens:
            yield token
            if token == "=":
                yield token.update("MADE_UP", "0")

    ignored, errors = [], []
    tree = built.placed.parse("a = ; # one", postlex=with_values, on_ignored=ignored.append)
    yield "hooks", [tree, ignored]
    tokens = [
        SimpleNamespace(type="NUMBER", value=1, lineno=1, lexpos=0),
        SimpleNamespace(type="+", value="+", lineno=1, index=2, end=3),
        SimpleNamespace(type="NUMBER", value=2, line=2, column=1, start_pos=4, end_pos=5),
        (";", ";"),
    ]
    sums = built.sums
    yield "tokens", sums.parse_tokens(tokens=iter(tokens), start="lines", transformer=None)
    yield "recognize tokens", [sums.recognize(tokens), sums.recognize(tokens[1:])]
    yield "an error in tokens", attempt(sums.parse_tokens, tokens[1:])
    tree = sums.parse_tokens(tokens[1:], on_error=errors.append)
    leaves = tree.scan_values(lambda _: True)
    yield "error rules", [errors, [[token.type, token.value] for token in leaves]]


def forests():
    for method in ("earley", "cyk"):
        forest = pgen.load("minus.bnf", method=method).parse_forest("n-n-n", start="E")
        yield method, [forest.count(), sorted(map(repr, forest.trees())), forest.ambiguities()]


def main():
    assert command("build")[0] == 0
    sys.path.insert(0, "built")
    built = SimpleNamespace(**{name: importlib.import_module(name) for name in MODULES})
    parts = {
        "commands": commands(),
        "package": package(),
        "functions": functions(built),
        "trees": trees(built),
        "visitors": visitors(built),
        "other lexers": other_lexers(built),
        "forests": forests(),
    }
    lines = [
        f"{json.dumps(f'{part}: {name}')}: {json.dumps(seen(value))}"
        for part, observations in parts.items()
        for name, value in observations
    ]
    Path(sys.argv[1]).write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
