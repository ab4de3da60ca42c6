"""The headings and notes that open a printed cast list, divide it and end it."""

import re

from corago_nlp.support.spelling import plain

_ORDINAL = (
    r"(?:prim[oa]|second[oa]|terz[oa]|quart[oa]|quint[oa]|ultim[oa]|unic[oa]|solo|one|[ivx]+|\d ?[oa]?)"
)
_DIVISION = rf"(?:(?:atto|parte|quadro|episodio|giornata|act) {_ORDINAL}|{_ORDINAL} (?:atto|parte|quadro)|prologo|epilogo)"
_OF = r"(?:del|dell|della|nel|nell|nella|per il|per l)"
_CAST = re.compile(
    r"(?:(?:i|le|gli|gl|li|the|altri|nomi de\w*|elenco de\w*|tavola de\w*|lista de\w*) )?"
    r"(?:personaggi|personagi|interlocutori|interloquutori|persone|attori|attrici|intervenienti|recitanti"
    r"|dramatis person\w+|personae|characters|cast of characters|personnages|maschere e persone)"
    r"(?: (?:ed? (?:\w+ )?\w+|attori|artisti|interpreti|esecutori|cantanti|voci|muti|mute|principali|secondari"
    r"|parlanti|che(?: \w+){1,7}|(?:de|ne)(?:l\w*|gl\w*|i)?(?: \w+){1,4}|in ordine(?: \w+){1,3}|of the \w+))*"
    r"|(?:parlano|cantano|intervengono|favellano|quei che parlano)(?: ne\w+ \w+)?"
)
_PERFORMERS = re.compile(r"\b(?:attori|artisti|interpreti|esecutori|cantanti)\b")
_ACT = re.compile(rf"(?:{_OF} )?({_DIVISION})")
_TEXT_BEGINS = re.compile(rf"{_DIVISION}\b|(?:scena|scene) {_ORDINAL}\b")
_CHANGES_OF_SCENE = re.compile(r"(?:le )?(?:mutazion\w|mutation\w|decorazion\w|apparenze|scene|mac?chine)\b")
_OTHER_MATTER = re.compile(
    r"(?:(?:l|il|la|li|i|le|gli|lo) )?(?:arg[ou]mento|antefatto|protesta|avvert\w+|avviso|prefazione|nota|note|n b|nb"
    r"|indice|dedica|imprimatur|synopsis|plot|ball[oi]|ballerini|corpo di ballo|orchestra|professori d\w* orchestra"
    r"|poesia|musica|vestiario|abiti|scenar\w+|abbattiment\w|combattiment\w|propriet\w letteraria|copyright|fine"
    r"|(?:\w+ )?lettore|maestr\w (?:al cembalo|concertatore|direttore|de\w* cori|di cappella|istruttore)"
    r"|direttore (?:d\w* orchestra|de\w* (?:cori|balli))|prim\w (?:violino|ballerin\w)|inventor\w|pittor\w delle"
    r"|libretto (?:di|del)|parole (?:di|del)|compositore d\w+|end of)\b"
)
_IMPRINT = re.compile(r"\brappresentat[ao]\b|\bprima rappresentazione|\bdiritti\b|\bvirgolat[oi]\b")
_CHORUS = re.compile(r"(?:ch?or[oi]|chorus|compars[ae]|semicoro)\b")
_GROUPS = re.compile(
    r"uomini|donne|signori|signore|maschi|femmine|parti (?:serie|buffe|mute)|seri|buffi|inoltre"
)


def key_of(text: str) -> str:
    """Lower-case words, with `P E R S O N A G G I` closed up."""
    text = re.sub(r"\b(?:\w ){3,}\w\b", lambda spaced: spaced[0].replace(" ", ""), text[:300])
    return " ".join(re.findall(r"[^\W_]+", plain(text).replace("æ", "ae")))


def opens_cast(text: str) -> bool:
    return not text.lstrip("([«")[:1].islower() and bool(_CAST.fullmatch(key_of(text)))


def names_performers(text: str) -> bool:
    return bool(_PERFORMERS.search(key_of(text)))


def act_named(text: str) -> str:
    """`atto primo`, if that is all that a heading says, or what a cast's heading ends with."""
    key = key_of(text)
    found = re.search(f"{_ACT.pattern}$", key) if opens_cast(text) else _ACT.fullmatch(key)
    return found[1] if found else ""


def begins_text(text: str) -> bool:
    return bool(_TEXT_BEGINS.match(key_of(text)))


def lists_scenes(text: str) -> bool:
    return bool(_CHANGES_OF_SCENE.match(key_of(text)))


def is_other_matter(text: str) -> bool:
    """The argument, the dancers, the credits or a publisher's note."""
    key = key_of(text)
    return bool(_OTHER_MATTER.match(key) or _IMPRINT.search(key)) or lists_scenes(text)


def is_chorus(text: str) -> bool:
    return bool(_CHORUS.match(key_of(text)))


def is_group(text: str) -> bool:
    return bool(_GROUPS.fullmatch(key_of(text)))
