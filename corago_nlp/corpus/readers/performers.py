"""The voice and the singer that are printed with a part, and are no description of the character."""

import re

_RANGE = (
    r"(?:m(?:ezzo|\.)[ -]?)?sopran[oi]|(?:contra?)?alto|(?:contro)?tenor[ei]?|bar[iy]ton[oe]|bass[oi]?"
    r"|castrato|mezzo|sopr?\.|contr\.|ten\.|bar\.|donna|uomo|buff[oa]|mim[oa]"
)
_RANK = r"(?:prim[oa]|second[oa]|altr[oa]|[12]\.?\s?[°ºªoa]\.?)\s"
_QUALITY = (
    r"buff[oa]|comico|cantante|profondo|centrale|legg?i?ero|lirico|drammatico|assolut[oa]|comprimari[oa]"
    r"|castrato|brillante|seri[oa]|caricato|acuto|di grazia|en travesti|baritono"
)
_ONE_VOICE = rf"(?:{_RANK})?(?:{_RANGE})(?:[ -](?:{_QUALITY}))*"
_VOICE = rf"{_ONE_VOICE}(?:\s?(?:/|\so\s)\s?{_ONE_VOICE})?"
# Alone, these describe a character: "donna", "uomo serio".
_DESCRIPTION = re.compile(r"(altr[oa] )?((donna|uomo)\b.*|mim[oa]|mezzo|alto|castrato)", re.IGNORECASE)
_WHOLE_VOICE = re.compile(rf"\(?({_VOICE})\)?\.?", re.IGNORECASE)
_VOICE_IN_CAPTION = re.compile(
    rf"[(\[]({_VOICE})[)\]]\.?|(?:^|[,.;:–—]\s*|\s-+\s|\s(?=(?-i:Sopr|Mezzo|Contr|Tenor|Barit)))({_VOICE})\.?$",
    re.IGNORECASE,
)

_SHORT_TITLE = r"Sig(?:n|g|nn)?\s?\.\s?(?:(?:r[aei]?|na|a|e)\b\.?)?|Sig(?:r[ae]?|na)\b\.?"
_TITLE = rf"(?i:{_SHORT_TITLE}|Signor(?:ina|a|e)?\b|Madam(?:igella|a)\b)"
_NAME = r"[A-ZÀ-Ý][^\s,;]*"
_PARTICLE = r"(?:(?:d[aei]l?|de'|dell[ae]|dall[ae])\s|d['’])"
_ARTICLE = r"(?i:il|la)\s"
SINGER = re.compile(rf"(?:{_ARTICLE})?{_TITLE}\s?(?:{_PARTICLE})?{_NAME}")
# A character may be "la signora Rosa" too. A singer has a forename and a surname.
FULL_SINGER = re.compile(rf"(?:{_ARTICLE})?{_TITLE}\s?{_NAME}\s(?:{_PARTICLE})?{_NAME}")
PROFESSION = re.compile(r"\bvirtuos[oa] d|\battual\w* servi|\baccademic[oa] filarmonic", re.IGNORECASE)
_SHORT_SINGER = re.compile(rf"(?:{_ARTICLE})?(?i:{_SHORT_TITLE})")
_GOVERNS = re.compile(
    r"\b(d[aei]|d[ae]l\w{0,2}|al\w{0,2}|a|co[nl]\w{0,2}|per|ed?|o|ossia|poi|dett[oa]|credut[oa]|fint[oa]|ama|su[oa])"
    r"\W*$",
    re.IGNORECASE,
)
_SEPARATORS = " ,;:(–—-"


def voice_in(cell: str) -> str:
    """The voice, if a cell of a column holds nothing else."""
    found = _WHOLE_VOICE.fullmatch(cell)
    return found[1] if found and not _DESCRIPTION.fullmatch(found[1]) else ""


def split_performer(caption: str) -> tuple[str, str, str]:
    """`re di Tracia, tenore. Il Sig. Pio Neri di Roma` as caption, voice and singer."""
    singer = voice = ""
    if start := next((each for each in SINGER.finditer(caption) if _is_singer(caption, each.start())), None):
        caption, singer = _trimmed(caption[: start.start()]), caption[start.start() :]
        singer = singer.rstrip(".)") + ")" * singer.count("(")
    for found in _VOICE_IN_CAPTION.finditer(caption):
        before = caption[: found.start()]
        is_trait = re.fullmatch(r"(?i),? ?buff[oa]\.?", found[0])  # "servo, buffo"
        if (voice := voice_in(found[1] or found[2])) and (
            found[1] or not (is_trait or _GOVERNS.search(before))
        ):
            after = caption[found.end() :]
            return _trimmed(before.rstrip() + after).lstrip(" ,;"), voice, singer
    return caption, "", singer


def _is_singer(caption: str, start: int) -> bool:
    before, rest = caption[:start], caption[start:]
    if before[-1:].isalnum() or _GOVERNS.search(before):
        return False
    is_set_off = not before.strip() or before.rstrip()[-1] in ".:(–—-"
    if _SHORT_SINGER.match(rest):
        return is_set_off or bool(FULL_SINGER.match(rest))
    # "Signora di Mantova" and "signor Conte Rossi" are captions.
    is_named = bool(FULL_SINGER.match(rest)) and (bool(re.match(_ARTICLE, rest)) or bool(before))
    return is_named and (bool(PROFESSION.search(rest)) or (is_set_off and rest[0].isupper()))


def _trimmed(caption: str) -> str:
    return re.sub(r"\s*\.(\s?\.)+$", "", caption.rstrip(_SEPARATORS))
