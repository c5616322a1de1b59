"""Names and numbers, as English speech recognition writes them."""

from collections.abc import Iterable
import re
import unicodedata

_SMALL = (  # noqa: SIM905 - a list would take twenty lines
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen"
).split()
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_VALUES = {word: value for value, word in enumerate(_SMALL)}
_VALUES |= {word: 10 * value for value, word in enumerate(_TENS, 2)}
_WORD = re.compile(r"\d+|[^\W\d_]+")
_AMOUNT = re.compile(
    r"(?:(?P<minus>[-\N{MINUS SIGN}]|minus|negative)|\+|plus)? ?"
    r"(?P<size>.+?) ?(?P<percent>%|per ?cent)?"
)
_IN_WORDS = re.compile(
    rf"(?:(?:(?P<hundreds>a|{'|'.join(_SMALL[1:10])}) )?(?P<hundred>hundred)(?: and)? ?)?"
    rf"(?:(?P<tens>{'|'.join(_TENS)})[ -]?)?(?P<rest>{'|'.join(_SMALL)})?"
)


def plain(text: str) -> str:
    """Reduce a name to what does not depend on who wrote it down."""
    words = _words(text)
    if words[:1] == ["the"] and len(words) > 1:
        del words[0]
    return "".join(str(_VALUES.get(word, word)) for word in words)


def find(spoken: str, names: Iterable[str]) -> str | None:
    """Give the name that was said."""
    wanted = plain(spoken)
    return next((name for name in names if wanted and plain(name) == wanted), None)


def pattern(name: str) -> str:
    """Give a sentence template for a name, in which nothing that a user typed is syntax."""
    text = _lower(name)
    template, end = "", 0
    for word in _WORD.finditer(text):
        if template:
            between = text[end : word.start()]
            template += f"[ |{between}]" if between in ("-", "'", ".", "/", ":", "_") else "[ ]"
            template += "[(&|and) ]" if between.strip() == "&" else ""
        end = word.end()
        is_small = word[0].isascii() and word[0].isdigit() and int(word[0][:3]) < len(_SMALL)
        template += f"({word[0]}|{_SMALL[int(word[0][:3])]})" if is_small else word[0]
    return template


def amount(spoken: str) -> tuple[int, bool] | None:
    """Give the whole number that was said, and whether it was a percentage."""
    if (said := _AMOUNT.fullmatch(_lower(spoken).strip())) is None:
        return None
    if re.fullmatch(r"[0-9]{1,6}", said["size"]):
        size = int(said["size"])
    elif words := _IN_WORDS.fullmatch(said["size"]):
        size = 100 * _VALUES.get(words["hundreds"], 1) if words["hundred"] else 0
        size += _VALUES.get(words["tens"], 0) + _VALUES.get(words["rest"], 0)
    else:
        return None
    return -size if said["minus"] else size, bool(said["percent"])


def _words(text: str) -> list[str]:
    return _WORD.findall(_lower(text).replace("&", " and "))


def _lower(text: str) -> str:
    return (
        unicodedata.normalize("NFC", text).lower().replace("\N{RIGHT SINGLE QUOTATION MARK}", "'")
    )
