"""The headings and notes that open a printed cast list, divide it and end it."""

import re
from functools import lru_cache

from corago_nlp.support.spelling import plain

_ORDINALS = (
    *("prim[oa]|unic[oa]|solo|one|i|1 ?[oa]?", "second[oa]|ii|2 ?[oa]?", "terz[oa]|iii|3 ?[oa]?"),
    *("quart[oa]|iv|4 ?[oa]?", "quint[oa]|v|5 ?[oa]?", "ultim[oa]"),
)
_ORDINAL = f"(?:{'|'.join(_ORDINALS)})"
_UNIT = "(?:atto|parte|quadro|episodio|giornata|act)"
_DIVISION = f"(?:{_UNIT} {_ORDINAL}|{_ORDINAL} {_UNIT}|prologo|epilogo)"
_OF = "(?:del|dell|della|nel|nell|nella|per il|per l)"
_ACT = re.compile(f"(?:{_OF} )?({_DIVISION})")
_WHOLE_WORK = re.compile(f"{_OF} (?:dramm?a|opera|favola|comm?edia|tragedia)$")
_TEXT_BEGINS = re.compile(rf"{_DIVISION}\b|(?:scena|scene) {_ORDINAL}\b")
_CAST = re.compile(
    r"(?:(?:i|le|gli|gl|li|the|altri|(?:nomi|elenco|tavola|lista) de\w*) )?"
    r"(?:personagg?io?|interlo(?:c|qu)utori|persone|attori|attrici|intervenienti|recitanti|personnages"
    r"|dramatis person\w+|personae|(?:cast of )?characters|maschere e persone)"
    r"(?: (?:prim[ie]|attor[ie]|artist[ia]|interpret[ie]|esecutor[ie]|cantant[ie]|voc[ie]|ruolo|registro"
    r"|vocale|descrizione|mut[ie]|principali|secondari|parlanti))*"
    r"(?: (?:ed?|che|(?:de|ne)(?:l\w*|gl\w*|i)?|in ordine|of)(?: \w+){1,7})?"
    r"|(?:parlano|cantano|intervengono|favellano|quei che parlano)(?: ne\w+ \w+)?"
)
_PERFORMERS = re.compile(r"\b(?:attor[ie]|artist[ia]|interpret[ie]|esecutor[ie]|cantant[ie])\b")
_CHANGES_OF_SCENE = re.compile(r"(?:le )?(?:muta[zt]ion\w|decorazion\w|apparenze|scene|mac?chine)\b")
_OTHER_MATTER = re.compile(
    r"(?:(?:l|il|la|li|i|le|gli|lo) )?(?:arg[ou]mento|antefatto|protesta|avvert\w+|avviso|prefazione"
    r"|not[ae]|n ?b|indice|dedica|imprimatur|vidit|synopsis|plot|fine|end of|(?:\w+ )?lettore"
    r"|ball[oi]|danze|banda|ballerini|corpo di ballo|(?:professori d\w* )?orchestra|(?:ab|com)battiment\w"
    r"|poesia|musica|vestiario|abiti|scenar\w+|propriet\w letteraria|copyright|inventor\w|pittor\w delle"
    r"|maestr\w (?:al cembalo|concertatore|direttore|de\w* cori|di cappella|istruttore)"
    r"|direttore (?:d\w* orchestra|de\w* (?:cori|balli))|prim\w (?:violino|ballerin\w)"
    r"|(?:prim[ie] )?(?:esecutori|interpreti|esecuzione)"
    r"|macchinista|architetto delle|(?:libretto|parole) (?:di|del)|compositore d\w+)\b"
)
_IMPRINT = re.compile(
    r"\b(?:rappresentat[ao]|prima rappresentazione|diritti|virgolat[oi]|teatro .{0,60}1[6-9]\d\d)\b"
)
_ALLEGORY = re.compile(r"(?:la )?(?:musica|poesia)\b(?! (?:e|di|del\w*|sara|tutta)\b)")
_CROWD = "(?:ch?or[oi]|chorus|compars[ae]|semicoro)"
_GROUPS = re.compile(
    rf"uomini|donne|signor[ie]|maschi|femmine|parti (?:serie|buffe|mute)|seri|buffi|inoltre|altre parti"
    rf"|{_CROWD} e {_CROWD}|(?:prim|second)[oaie] (?:buff[oaie]|mezz[oi] caratter[ei]|parti)(?: \w+)?"
)


@lru_cache(maxsize=64)
def key_of(text: str) -> str:
    """Lower-case words, with `P E R S O N A G G I` closed up and the V of `MVSICA` as u."""
    text = re.sub(r"\b(?:\w ){3,}\w\b", lambda spaced: spaced[0].replace(" ", ""), text[:300])
    key = " ".join(re.findall(r"[^\W_]+", plain(text).replace("æ", "ae")))
    return re.sub(r"(?<=q)v|v(?=[bcdfglmnprst])", "u", key)


def opens_cast(text: str) -> bool:
    key = key_of(text)
    is_varied = text.isupper() and re.fullmatch(r"(?:personaggi|interlocutori)(?: [a-z]+){1,5}", key)
    return not text.lstrip("([«")[:1].islower() and bool(is_varied or _CAST.fullmatch(key))


def names_performers(text: str) -> bool:
    return bool(_PERFORMERS.search(key_of(text)))


def act_named(text: str) -> str:
    """A key for the act that a heading names, alone or after a word for the cast."""
    key = key_of(text)
    if not (found := re.search(f"{_ACT.pattern}$", key) if opens_cast(text) else _ACT.fullmatch(key)):
        return "work" if _WHOLE_WORK.search(key) and (opens_cast(text) or _WHOLE_WORK.match(key)) else ""
    return next((each for each in _ORDINALS if re.search(rf"\b(?:{each})\b", found[1])), found[1])


def begins_text(text: str) -> bool:
    return bool(_TEXT_BEGINS.match(key_of(text)))


def lists_scenes(text: str) -> bool:
    return bool(_CHANGES_OF_SCENE.match(key_of(text)))


def is_other_matter(text: str) -> bool:
    """The argument, the dancers, the credits or a publisher's note."""
    key = key_of(text)
    return bool(_OTHER_MATTER.match(key) or _IMPRINT.search(key)) or lists_scenes(text)


def is_allegory(text: str) -> bool:
    """La Musica and La Poesia sing in prologues."""
    return bool(_ALLEGORY.match(key_of(text)))


def is_chorus(text: str) -> bool:
    return bool(re.match(rf"{_CROWD}\b", key_of(text)))


def is_group(text: str) -> bool:
    return bool(_GROUPS.fullmatch(key_of(text)))
