"""Properties of Unicode, with the few that only ANTLR has a name for."""

from pgen.grammar.characters import CharacterSet
from pgen.grammar.regular.properties import property_ranges

# The characters that have any of the first properties, and none of the second.
_OWN: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "emojipresentation=emojidefault": (("Emoji_Presentation",), ()),
    "emojipresentation=textdefault": (("Emoji",), ("Emoji_Presentation",)),
    "emojipresentation=text": (("Any",), ("Emoji",)),
    "emojinrk": (("Emoji",), ("EmojiRK",)),
}
_KEYCAPS_AND_SIGNS = CharacterSet.of_text("#*0123456789©®™〰〽")


def _union(names: tuple[str, ...]) -> CharacterSet:
    found = (property_set(name) for name in names)
    return CharacterSet.of(each for characters in found if characters for each in characters.ranges)


def property_set(name: str) -> CharacterSet | None:
    if name.lower() == "emojirk":
        return _union(("Regional_Indicator",)) | _KEYCAPS_AND_SIGNS
    if name.lower() in _OWN:
        wanted, unwanted = _OWN[name.lower()]
        return _union(wanted) & ~_union(unwanted)
    ranges = property_ranges(name)
    return CharacterSet(tuple(ranges)) if ranges else None
