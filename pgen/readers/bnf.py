"""The reader of textbook grammars: `S -> a S b | ε`."""

import re
import unicodedata
from dataclasses import dataclass

from pgen.grammar.dialect import BNF
from pgen.grammar.faults import Faults, Place, Source, suggestion
from pgen.grammar.surface import (
    Alternative,
    Literal,
    Reference,
    Regex,
    Rule,
    Sequence,
    Settings,
    Statement,
    SurfaceGrammar,
)
from pgen.readers.files import require_decoded

# Slides and word processors have their own arrows, bars, primes and quotes. Each is replaced by one
# character, so that places stay right. U+F0AE and U+F065 are the Symbol font's arrow and epsilon.
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("⟶⇒⟹➔➜➝➞⭢⇾↦⇨🡒🡪\uf0ae\uf0e0", "→")
    | dict.fromkeys("∣│｜", "|")
    | dict.fromkeys("’‘′ʹʼ´", "'")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("\u200b\u2060\ufeff", " ")
    | {"⟨": "<", "⟩": ">", "〈": "<", "〉": ">"}
)
_EMPTY_WORDS = {
    "ε",
    "λ",
    "Λ",
    "eps",
    "epsilon",
    "%empty",
    "ɛ",
    "є",
    "Є",
    "ℇ",
    "Ɛ",
    "∊",
    "∈",
    "\uf065",
}
_ANGLED = r"<[^\W\d](?:[^<>|\n]*[^\s<>|])?>"
_ARROW = "::=|:=|[-–—−]{1,2}>|=>|→"
_HEAD = re.compile(rf"""\s*({_ANGLED}|[^\s|"#:]+?)\s*(?:{_ARROW})""")
_WORD = re.compile(
    rf"""(?P<bar>\|)|(?P<comment>\#.*)
    |(?P<quoted>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')
    |(?P<angled>{_ANGLED})
    |(?P<bare>(?:(?!{_ANGLED}|"[^"\s]+")[^\s|])+)""",
    re.VERBOSE,
)
_LETTER = re.compile(r".'*")
_NUMBERED = re.compile(r"[A-Z]_?\d+'*")
_SECOND_RULE = re.compile(rf"\S[,;]\s+([A-Z]\w*'*|{_ANGLED})\s*(?:{_ARROW})")
# After a #, nothing but what could be the rest of a rule.
_NO_PROSE = re.compile(r"#(?:\s*(?:\||[^\W\d]'*(?![\w'])))*\s*")


@dataclass(frozen=True)
class _Word:
    kind: str
    text: str
    place: Place


@dataclass(frozen=True)
class _Body:
    left: _Word
    words: list[_Word]
    place: Place


def starts_with_rule(text: str) -> bool:
    lines = (line.strip() for line in text.translate(_LOOK_ALIKES).split("\n"))
    first = next((line for line in lines if line and not line.startswith(("#", "//"))), "")
    return bool(_HEAD.match(first))


def read(source: Source, faults: Faults) -> SurfaceGrammar:
    require_decoded(source)
    bodies = _bodies(source, faults)
    heads = {body.left.text: body.left.place for body in reversed(bodies)}
    by_letter = _is_written_by_letter(bodies, heads)
    if by_letter:
        faults.note("every letter is read as a symbol; put spaces between symbols to avoid that")
    alternatives: dict[str, list[Alternative]] = {}
    for number, body in enumerate(bodies, 1):
        words = [word for word in body.words if not _is_empty(word, heads)]
        if by_letter:
            words = [letter for word in words for letter in _letters(word, heads)]
        symbols = Sequence(tuple(_symbol(word, heads, faults) for word in words))
        place = words[0].place if words else body.place
        alternatives.setdefault(body.left.text, []).append(Alternative(symbols, place, number))
    rules = [
        Rule(name, tuple(each), heads[name], keeps_tokens=True)
        for name, each in alternatives.items()
    ]
    origin = Place(source, 0)
    return SurfaceGrammar(
        source,
        Settings(BNF, starts=tuple(alternatives)[:1]),
        tuple(Statement("define", rule) for rule in rules),
        ignored=((Regex(r"\s+", "", r"/\s+/", origin), origin),),
    )


def _bodies(source: Source, faults: Faults) -> list[_Body]:
    bodies: list[_Body] = []
    left = None
    for start, line in zip(
        source.line_starts, source.text.translate(_LOOK_ALIKES).split("\n"), strict=False
    ):
        if not line.strip() or line.lstrip().startswith(("#", "//")):
            continue
        head = _HEAD.match(line)
        if head:
            left = _Word("angled", _name(head[1]), Place(source, start + head.start(1)))
            bodies.append(_Body(left, [], left.place))
        elif left is None or not line.lstrip().startswith("|"):
            message = "expected a rule, as in S -> a S b | ε, or a line that starts with |"
            faults.error(message, Place(source, start + len(line) - len(line.lstrip())))
            continue
        for found in _WORD.finditer(line, head.end() if head else 0):
            place = Place(source, start + found.start())
            if found.lastgroup == "bar":
                bodies.append(_Body(left, [], place))
            elif found.lastgroup == "quoted":
                inner = source.text[place.offset + 1 : start + found.end() - 1]
                bodies[-1].words.append(_Word("quoted", _unescaped(inner), place))
            elif found.lastgroup != "comment":
                bodies[-1].words.append(_Word(str(found.lastgroup), _name(found[0]), place))
            elif _NO_PROSE.fullmatch(found[0]):
                faults.warn('this # begins a comment; for a terminal, write "#"', place, "misread")
        if second := _SECOND_RULE.search(line.partition("#")[0]):
            message = "this is read as more symbols; if it is another rule, give it its own line"
            faults.warn(message, Place(source, start + second.start(1)), "misread")
    return bodies


def _unescaped(text: str) -> str:
    escapes = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"', "'": "'"}
    return re.sub(r"\\(.)", lambda escape: escapes.get(escape[1], escape[0]), text)


def _name(text: str) -> str:
    return " ".join(text[1:-1].split()) if re.fullmatch(_ANGLED, text) else text


def _is_empty(word: _Word, heads: dict[str, Place]) -> bool:
    if word.kind != "bare" or word.text in heads:
        return not word.text
    return unicodedata.normalize("NFKC", word.text) in _EMPTY_WORDS


def _holds_nonterminal(word: _Word, heads: dict[str, Place]) -> bool:
    """Whether a word is no symbol itself, but has a one-letter nonterminal in it."""
    if word.kind != "bare" or word.text in heads or _is_empty(word, heads):
        return False
    letters = _LETTER.findall(word.text)
    return len(letters) > 1 and any(letter in heads for letter in letters)


def _is_written_by_letter(bodies: list[_Body], heads: dict[str, Place]) -> bool:
    return (
        all(_LETTER.fullmatch(name) for name in heads)
        and all(len(body.words) <= 1 for body in bodies)
        and any(_holds_nonterminal(word, heads) for body in bodies for word in body.words)
    )


def _letters(word: _Word, heads: dict[str, Place]) -> list[_Word]:
    if word.kind != "bare":
        return [word]
    letters = (
        _Word("bare", found[0], Place(word.place.source, word.place.offset + found.start()))
        for found in _LETTER.finditer(word.text)
    )
    return [letter for letter in letters if not _is_empty(letter, heads)]


def _symbol(word: _Word, heads: dict[str, Place], faults: Faults) -> Reference | Literal:
    if word.kind != "quoted" and word.text in heads:
        return Reference(word.text, False, word.place)
    if word.kind == "angled":
        message = f"<{word.text}> has no rule, so it is read as the terminal {word.text}"
        faults.warn(message + suggestion(word.text, heads), word.place, "misread")
    elif _holds_nonterminal(word, heads) or (
        word.kind == "bare" and not heads.keys().isdisjoint(_NUMBERED.findall(word.text))
    ):
        message = f"{word.text} is read as one terminal; put spaces between symbols, or quote it"
        faults.warn(message, word.place, "misread")
    return Literal(word.text, word.place)
