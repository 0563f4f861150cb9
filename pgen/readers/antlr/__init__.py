"""The reader of ANTLR 4 grammars.

files       text to trees, imports, tokenVocab
vocabulary  the types of tokens
lexer       lexer rules, with `characters` and `properties`
parser      parser rules
recursion   what ANTLR refuses in them
"""

import re

from pgen.grammar.dialect import Dialect
from pgen.grammar.faults import Faults, Place, Source, refusal
from pgen.grammar.surface import Definition, Settings, Statement, SurfaceGrammar
from pgen.readers.antlr.files import GrammarFile, Library
from pgen.readers.antlr.lexer import read_lexer
from pgen.readers.antlr.parser import ParserReader, with_start
from pgen.readers.antlr.recursion import check_lexer, check_parser
from pgen.readers.antlr.vocabulary import vocabulary_of
from pgen.readers.search_path import SearchPath

ANTLR = Dialect(
    "antlr", lexing="antlr", choice="antlr", declarations="nowhere", climbs_precedence=True
)

_COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_HEADER = re.compile(r"\s*(?:(?:lexer|parser)\s+)?grammar\s+\w+\s*;")


def starts_with_header(text: str) -> bool:
    return bool(_HEADER.match(_COMMENT.sub(" ", text)))


def _lexer_of(file: GrammarFile, library: Library) -> GrammarFile:
    place = file.place(file.name)
    if not file.parser_rules:
        hint = "; name the parser grammar whose tokenVocab it is" * (file.kind == "lexer")
        raise refusal(f"{file.name} has no parser rules{hint}", place)
    named = None if file.lexer_rules else library.vocabulary(file)
    if named is None and file.kind == "parser":
        example = f"options {{ tokenVocab = {file.name.removesuffix('Parser')}Lexer; }}"
        raise refusal(f"a parser grammar must name its lexer, as in `{example}`", place)
    return named or file


def read(source: Source, faults: Faults, search_path: SearchPath) -> SurfaceGrammar:
    library = Library(source, search_path, faults)
    file = library.with_imports(source)
    lexer_file = _lexer_of(file, library)
    vocabulary = vocabulary_of(lexer_file, faults)
    lexer = read_lexer(lexer_file, vocabulary, faults)
    parser = ParserReader(file, lexer_file, vocabulary, faults)

    def place_of(name: str) -> Place:
        rule = lexer_file.lexer_rules.get(name)
        return rule.place(rule.name) if rule else Place(source, 0)

    check_lexer(lexer, place_of, faults)
    check_parser(parser.rules, faults)
    rules, start = with_start(parser.rules)
    settings = Settings(ANTLR, (start,), lexer=lexer)
    definitions: list[Definition] = [*rules, *parser.terminals()]
    return SurfaceGrammar(source, settings, tuple(Statement("define", d) for d in definitions))
