"""The RFC grammars that the `abnf` package carries, as whole files, with inputs for them."""

import re
from importlib import import_module
from typing import Any

import pgen

URIS = [
    "https://www.example.com/",
    "https://user:secret@api.example.org:8443/v2/items/42?sort=name&page=3#top",
    "http://192.168.10.7:8080/status",
    "ldap://[2001:db8::7:1]/ou=people?cn",
    "https://example.net/wiki/Caf%C3%A9_au_lait?from=search",
    "mailto:postmaster@example.com",
    "urn:isbn:9780000000002",
    "file:///usr/share/doc/index.html",
]
DATES = [
    "2031-03-09T17:05:59Z",
    "1999-12-31T23:59:60.125+05:30",
    "2004-02-29t00:00:00-08:00",
]
HEADERS = {
    "Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8",
    "Accept-Encoding": "gzip, deflate;q=0.5, br",
    "Accept-Language": "de-CH, de;q=0.9, en;q=0.7, *;q=0.1",
    "Content-Language": "sr-Latn-RS, en",
    "Content-Type": 'multipart/form-data; charset=utf-8; boundary="a b\\"c"',
    "Date": "Sun, 09 Mar 2031 17:05:59 GMT",
    "From": '"Post Master" <postmaster@example.com> (weekdays)',
    "If-None-Match": 'W/"5e15153d", "120f"',
    "Location": "/account/login?next=%2Fhome",
    "Range": "bytes=0-499, 1000-, -200",
    "User-Agent": "Mozilla/5.0 (X11; Linux x86_64; rv:128.0 (beta)) Gecko/20100101 Firefox/128.0",
    "Via": "1.1 cache.example.com:3128 (edge), HTTP/2 gateway",
    "WWW-Authenticate": 'Basic realm="staff", charset=UTF-8, Bearer abc123==',
}
# For each RFC, pairs of a rule and a text.
INPUTS = {
    "rfc3986": [("URI", text) for text in URIS],
    "rfc3339": [("date-time", text) for text in DATES],
    "rfc9110": list(HEADERS.items()),
}

_PIECE = re.compile(r';.*|"[^"]*"|<[^>]*>|%[\w.-]+|([A-Za-z][\w-]*)')


def peer_rules(rfc: str) -> Any:
    return import_module(f"abnf.grammars.{rfc}").Rule


def _bodies(rules: Any, prefix: str) -> dict[str, str]:
    """The right side of each rule, by its name in lower case. The RFC's names get the prefix."""
    text = rules.grammar if isinstance(rules.grammar, str) else "\n".join(rules.grammar)
    _, *pieces = re.split(r"(?m)^([\w-]+) *=", text)
    bodies = dict(zip(map(str.lower, pieces[::2]), pieces[1::2], strict=True))

    def renamed(found: re.Match[str]) -> str:
        return prefix * (found[0].lower() in bodies) + found[0]

    return {name: _PIECE.sub(renamed, body) for name, body in bodies.items()}


def grammar(rfc: str) -> pgen.Grammar:
    """With the rules that the package takes from other RFCs, named as in `rfc3986--segment`."""
    rules = peer_rules(rfc)
    bodies = _bodies(rules, "")
    for name, source in getattr(rules, "_imported_rules", ()):
        prefix = type(source).__module__.rpartition(".")[2] + "--"
        others = _bodies(type(source), prefix)
        bodies |= {prefix + other: body for other, body in others.items()}
        bodies[name.lower()] = others[source.name.lower()]
    text = "".join(f"{name} ={body}\n" for name, body in bodies.items())
    return pgen.Grammar.from_text(text, "abnf")


def load(rfc: str, **options: Any) -> Any:
    return pgen.load(grammar(rfc), start=[rule for rule, _ in INPUTS[rfc]], **options)


def spans(tree: Any) -> list[tuple[str, str]]:
    """The name and the text of each node of one of our trees, in preorder."""
    nodes = tree.iter_subtrees_topdown()
    return [(node.data.rpartition("__")[2], "".join(node.scan_values(bool))) for node in nodes]


def peer_spans(node: Any) -> list[tuple[str, str]]:
    """The same of one of the package's trees, which also have nodes for the core rules."""
    core = "ALPHA BIT CHAR CR CRLF CTL DIGIT DQUOTE HEXDIG HTAB LF LWSP OCTET SP VCHAR WSP literal"
    if node.name in core.split():
        return []
    below = (span for child in node.children for span in peer_spans(child))
    return [(node.name.lower().replace("-", "_"), node.value), *below]
