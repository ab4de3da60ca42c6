"""Where, in a whole cast line, the name ends and the caption begins."""

import re
from itertools import pairwise

from corago_nlp.corpus.readers.performers import SINGER
from corago_nlp.support import limits
from corago_nlp.support.spelling import APOSTROPHES, plain

_WORD = re.compile(rf"[^\s{APOSTROPHES}]+[{APOSTROPHES}]?")
_BREAK = re.compile(r"[,;:(\[]|\s[-–—]\s|—|--|\.{4,}")
_BULLET = re.compile(r"\A(\d{1,3}[.)]|[-–—•*])\s+(?=[^\W\d_])")
_SEPARATORS = (  # the surest first
    re.compile(r"\s*[;|]\s*|\s/\s"),
    re.compile(r"\s*(?:[—–•]|--+|\s-\s)\s*"),
    re.compile(r"\.\s+"),
    re.compile(r",\s*"),
)
UNNAMED = re.compile(r"(?:un[oa]?|due|tre|quattro|altr[oaie]|alcun[ie]|vari\w*|voc[ei])\b", re.IGNORECASE)
_LEADING = re.compile(r"\A[\s,;:.–—-]+")
_ROMAN_NUMERAL = re.compile(r"[IVX]+\.?")
# Articles and numbers cannot be a name by themselves; particles join the parts of one.
_OPENERS = frozenset(
    re.split(" ", "il lo la l' i gli le li un uno una un' due tre quattro altro altra altri")
)
_PARTICLES = frozenset(
    re.split(" ", "di d' de de' del dell' dello della delle dei degli da dal dalla e ed il lo la l' von van")
)
_ARTICLES = frozenset(("il", "lo", "la", "l'"))
_PRONOUNS = frozenset(
    re.split(" ", "lui lei loro esso essa medesimo medesima stesso stessa suddetto suddetta")
)
_ABBREVIATIONS = frozenset(re.split(" ", "sig sigg sign signor dott mons cav cap march prof madam"))


def trim_caption(caption: str) -> str:
    """Without the punctuation that only sets it off from the name and from the next line."""
    caption = re.sub(r"(?<=\S) (?=[,;.:)\]](?: |$))|(?<=[(\[]) ", "", caption)
    return _LEADING.sub("", caption).rstrip(" ,;")


def split_line(line: str) -> tuple[str, str]:
    """`CHERINTO, figlio di Demofoonte` as name and caption. A line with no clear break is all name."""
    if len(line) > limits.CAST_LINE_CHARACTERS:
        return line, ""
    line = _BULLET.sub("", line)
    mark = _BREAK.search(line, 1)
    end = _end_of_name(line[: mark.start()] if mark else line)
    if mark and mark[0] == "," and _is_surname(line[end : mark.start()]) and line[end - 1] != ".":
        end = mark.start()
    name, caption = line[:end].rstrip(), _LEADING.sub("", line[end:])
    if name and caption and _ends_sentence(name.split()[-1]):
        name = name.removesuffix(".")
    return name, caption


def opens_with_capitals(line: str) -> bool:
    """True of `EZIO, generale` and `Il conte UGO`."""
    words = _WORD.findall(_BREAK.split(line[:200], maxsplit=1)[0])[:4]
    first = next((index for index, word in enumerate(words) if _is_capitals(word)), None)
    if first is None or not line.lstrip("«\"'")[:1].isupper():
        return False
    return first == 0 or (plain(words[0]) in _OPENERS or len(words[0]) <= 5) and "di" not in words[1:first:2]


def split_cast(text: str) -> list[str]:
    """The lines of a cast that is given as one paragraph, or in one cell. A single line stays whole."""
    if len(text) > limits.CAST_SIZE * limits.CAST_LINE_CHARACTERS:
        return [text]
    in_capitals = opens_with_capitals(text)
    for separator in _SEPARATORS:
        if len(lines := _cut(text, separator, in_capitals)) > 1:
            return lines
    return [text]


def _cut(text: str, separator: re.Pattern[str], in_capitals: bool) -> list[str]:
    lines, start = [], 0
    for found in separator.finditer(text):
        before, after = text[max(start, found.start() - 200) : found.start()], text[found.end() :][:200]
        if _begins_line(before, found[0].strip(), after, in_capitals):
            lines.append(text[start : found.start()].strip())
            start = found.end()
    lines.append(text[start:].strip())
    # One dash or stop between words in small letters parts a name from its caption.
    is_weak = separator is not _SEPARATORS[0] and not in_capitals
    return [text] if is_weak and not all("," in each for each in lines[:2]) and len(lines) < 3 else lines


def _begins_line(before: str, mark: str, after: str, in_capitals: bool) -> bool:
    if not before.strip() or before.count("(") > before.count(")"):
        return False
    if not after[:1].isupper():
        return mark == ";" and bool(UNNAMED.match(after))
    if mark == ".":
        is_named = opens_with_capitals(after) or (not in_capitals and not SINGER.match(after))
        return is_named and _ends_sentence(before.split()[-1] + ".")
    if mark == ",":  # "padre di UGO, LIA e PIA" lists objects
        last = before.rpartition(",")[2]
        is_after_caption = not re.search(r"\b(d[i'’]|de\w+)\W*[A-Z]{2}", before) and not last.isupper()
        return in_capitals and is_after_caption and _is_capitals(_WORD.findall(after)[0])
    return mark in ";|/" or not in_capitals or opens_with_capitals(after)


def _is_surname(text: str) -> bool:
    """True of what follows the capitals in `ENZO Grimaldo, principe` and `NELLO della Pietra, marito`."""
    words = _WORD.findall(text)
    is_linked = len(words) == 1 or (len(words) == 2 and plain(words[0]) in _PARTICLES)
    return is_linked and text.startswith(" ") and words[-1][0].isupper()


def _is_capitals(word: str) -> bool:
    return word.isupper() and sum(map(str.isalpha, word)) > 1 and not _ROMAN_NUMERAL.fullmatch(word)


def _ends_sentence(word: str) -> bool:
    """True of `Dircea.`, and not of `D.` or `Dott.`."""
    return word.endswith(".") and len(word) > 4 and plain(word[:-1]) not in _ABBREVIATIONS


def _end_of_name(text: str) -> int:
    """After the words in capitals if there are some, else after the capitalised ones."""
    words = [word for word in _WORD.finditer(text) if any(map(str.isalpha, word[0]))]
    first = next((index for index, word in enumerate(words) if plain(word[0]) not in _OPENERS), None)
    if first is None or words[first][0].islower():
        return len(text)
    end, in_capitals = words[first].end(), _is_capitals(words[first][0])
    after_particle = False
    for before, word in pairwise(words[first:]):
        if _ends_sentence(before[0]) and not after_particle:
            return end
        if plain(word[0]) in _PARTICLES and not word[0].isupper():
            after_particle = True
        elif word[0].isupper() or (word[0][0].isupper() and not in_capitals):
            end, after_particle = word.end(), False
            in_capitals = in_capitals or _is_capitals(word[0])
        elif not after_particle or in_capitals or plain(before[0]) in _ARTICLES or word[0] in _PRONOUNS:
            return end
        else:
            return len(text)  # Coro di pastori
    return end if after_particle and in_capitals else len(text)
