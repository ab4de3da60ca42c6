"""Text without the tags, entities and broken words that it kept from a web page or a print."""

import html
import re

from corago_nlp.support.text import clean, lines_of

# Only these names are tags: editors put their own additions in angle brackets too, as in "<figlia> di Ugo".
_ATTRIBUTES = r"(?:\s+[\w:-]+\s*=[^<>]*)?\s*/?>"
_LINE_TAG = re.compile(rf"</?(?:br|lb|p|div|li|[uod]l|d[td]|tr|table|tbody|h[1-6r]){_ATTRIBUTES}", re.I)
_CELL_TAG = re.compile(rf"</?t[dh]{_ATTRIBUTES}", re.I)
_INLINE_TAG = re.compile(
    rf"</?(?:[abiu]|em|strong|span|font|small|big|su[pb]|sc|hi|cite|abbr|mark|img|o:p){_ATTRIBUTES}|<!--[^<>]*-->",
    re.I,
)
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z][A-Za-z\d]{1,9});")
_HYPHEN_AT_END = re.compile(r"(?<=[^\W\d_])[-¬‐\xad][ \t]*[\r\n]\s*(?=([^\W\d_]))")
# Once its lines are run together, only the space shows where a word was broken.
_HYPHEN_IN_LINE = re.compile(r"(?<=[^\W\d_]{2})(?:[-‐] |[¬\xad] ?)(?=[a-zà-ù]{2})")
# "UGO- re", "Ugo- re" and "re -dicono- di Tebe" hold dashes.
_DASH = re.compile(r"(?:[A-ZÀ-Ý]{2}|(?:\A|[\n;] ?)[A-ZÀ-Ý]\w+|\s-\w[^-]{0,60})- \Z")
_MAY_BE_MARKED = re.compile(r"[<&¬\xad\xa0\r\n]|[-‐] ")
_ESCAPED_TIMES = 4  # "&amp;#39;" went through two programs


def unmarked_lines(text: str) -> list[str]:
    """The clean lines that hold text."""
    if not _MAY_BE_MARKED.search(text):
        return [text] if (text := clean(text)) else []
    for _ in range(_ESCAPED_TIMES):
        text = _ENTITY.sub(_character, text)
    text = _INLINE_TAG.sub("", _CELL_TAG.sub(" ", _LINE_TAG.sub("\n", text))).replace("\xa0", " ")
    text = _HYPHEN_IN_LINE.sub(_mend_in_line, _HYPHEN_AT_END.sub(_mend_at_end, text))
    return [line for each in lines_of(text) if (line := clean(each))]


def unmarked(text: str) -> str:
    """On one line, and such that it reads back unchanged from a cell."""
    for _ in range(_ESCAPED_TIMES):
        before, text = text, " ".join(unmarked_lines(text))
        if text == before:
            break
    return text


def _character(entity: re.Match[str]) -> str:
    character = html.unescape(entity[0])
    return character if len(character) == 1 else entity[0]


def _mend_at_end(hyphen: re.Match[str]) -> str:
    """A double name keeps its hyphen."""
    is_double = hyphen[1].isupper() and hyphen.string[hyphen.start() - 1].islower()
    return "-" if is_double else ""


def _mend_in_line(hyphen: re.Match[str]) -> str:
    before = hyphen.string[max(0, hyphen.end() - 70) : hyphen.end()]
    return hyphen[0] if _DASH.search(before) else ""
