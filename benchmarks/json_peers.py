"""The JSON grammar for the peers that do not read Lark's notation. Each builds the same tree."""

import json
import json.decoder
import json.scanner
import re
from collections.abc import Callable
from typing import Any
from unittest import mock

import parglare
from ply import lex, yacc

from benchmarks.workloads import EXAMPLES

_PATTERNS = dict(re.findall(r"^([A-Z]+): /(.*)/$", (EXAMPLES / "json.pgen").read_text(), re.M))


class Node:
    __slots__ = ("children", "data")

    def __init__(self, data: str, children: list[Any]) -> None:
        self.data = data
        self.children = children


class _PlyJson:
    tokens = ("STRING", "NUMBER", "WORD")
    literals = "{}[],:"
    t_ignore = " \t\n\r"
    t_STRING = _PATTERNS["STRING"]
    t_NUMBER = _PATTERNS["NUMBER"]
    t_WORD = "true|false|null"

    def t_error(self, token: Any) -> None:
        raise ValueError(token)

    p_error = t_error

    def p_string(self, p: Any) -> None:
        "value : STRING"
        p[0] = Node("string", [p[1]])

    def p_number(self, p: Any) -> None:
        "value : NUMBER"
        p[0] = Node("number", [p[1]])

    def p_word(self, p: Any) -> None:
        "value : WORD"
        p[0] = Node(p[1], [])

    def p_filled(self, p: Any) -> None:
        "value : '{' pairs '}' \n | '[' values ']'"
        p[0] = Node("object" if p[1] == "{" else "array", p[2])

    def p_empty(self, p: Any) -> None:
        "value : '{' '}' \n | '[' ']'"
        p[0] = Node("object" if p[1] == "{" else "array", [])

    def p_first(self, p: Any) -> None:
        "pairs : pair \n values : value"
        p[0] = [p[1]]

    def p_more(self, p: Any) -> None:
        "pairs : pairs ',' pair \n values : values ',' value"
        p[0] = p[1]
        p[0].append(p[3])

    def p_pair(self, p: Any) -> None:
        "pair : STRING ':' value"
        p[0] = Node("pair", [p[1], p[3]])


def ply_parser() -> Callable[[str], Any]:
    rules = _PlyJson()
    lexer = lex.lex(module=rules, reflags=0)
    parser = yacc.yacc(module=rules, start="value", write_tables=False, debug=False)
    return lambda text: parser.parse(text, lexer=lexer)


def parglare_parser() -> Callable[[str], Any]:
    grammar = parglare.Grammar.from_string(
        f"""value: object | array | STRING | NUMBER | WORD;
        object: "{{" pair*[COMMA] "}}";
        array: "[" value*[COMMA] "]";
        pair: STRING ":" value;
        terminals
        COMMA: ",";
        WORD: /true|false|null/;
        STRING: /{_PATTERNS["STRING"]}/;
        NUMBER: /{_PATTERNS["NUMBER"]}/;"""
    )
    actions = {
        "value": [
            lambda _, n: n[0],
            lambda _, n: n[0],
            lambda _, n: Node("string", n),
            lambda _, n: Node("number", n),
            lambda _, n: Node(n[0], []),
        ],
        "object": lambda _, n: Node("object", n[1]),
        "array": lambda _, n: Node("array", n[1]),
        "pair": lambda _, n: Node("pair", [n[0], n[2]]),
    }
    parse: Callable[[str], Any] = parglare.Parser(grammar, actions=actions).parse
    return parse


def pure_python_json(text: str) -> Any:
    """`json.loads` with its C parts switched off."""
    decoder: Any = json.JSONDecoder()
    decoder.parse_string = vars(json.decoder)["py_scanstring"]
    decoder.scan_once = vars(json.scanner)["py_make_scanner"](decoder)
    with mock.patch("json.decoder.scanstring", decoder.parse_string):
        return decoder.decode(text)
