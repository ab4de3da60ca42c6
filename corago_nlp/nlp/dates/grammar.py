"""The wording of a date and of its numbers, in lower-case text with no accents and single spaces."""

import re

_ROMAN = {"i": 1, "j": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
# Printers wrote MDCCCC and IIII as often as MCM and IV.
_WELL_FORMED_ROMAN = re.compile(r"m{0,2}(cm|cd|d?c{0,4})(xc|xl|l?x{0,4})(ix|iv|v?[ij]{0,4})")

_UNITS = ["primo", "secondo", "terzo", "quarto", "quinto", "sesto", "settimo", "ottavo", "nono"]
UNIT = "|".join(_UNITS)
_TEENS = ["undic", "dodic", "tredic", "quattordic", "quindic", "sedic", "diciassett", "diciott", "diciannov"]
ORDINALS = {
    **{word: number for number, word in enumerate(_UNITS, 1)},
    **{f"decimo{word}": number for number, word in enumerate(_UNITS, 11)},
    **{f"{word}decimo": number for number, word in enumerate(_UNITS[2:6], 13)},
    **{f"{stem}esimo": number for number, stem in enumerate(_TEENS, 11)},
    **{"decimo": 10, "undecimo": 11, "duodecimo": 12, "diciasettesimo": 17, "decimottavo": 18},
    **{"dicianovesimo": 19, "ventesimo": 20, "vigesimo": 20, "ventunesimo": 21},
}
HUNDREDS = {
    **{"duecento": 2, "dugento": 2, "ducento": 2, "trecento": 3, "quattrocento": 4, "cinquecento": 5},
    **{"seicento": 6, "secento": 6, "settecento": 7, "ottocento": 8, "novecento": 9},
}
_CARDINALS = {
    **{word: number * 100 for word, number in HUNDREDS.items()},
    **{"mille": 1000, "duemila": 2000, "tremila": 3000, "cento": 100, "uno": 1, "due": 2, "tre": 3},
    **{"quattro": 4, "cinque": 5, "sei": 6, "sette": 7, "otto": 8, "nove": 9, "dieci": 10, "undici": 11},
    **{"dodici": 12, "tredici": 13, "quattordici": 14, "quindici": 15, "sedici": 16, "diciassette": 17},
    **{"diciotto": 18, "diciannove": 19, "venti": 20, "trenta": 30, "quaranta": 40, "cinquanta": 50},
    **{"sessanta": 60, "settanta": 70, "ottanta": 80, "novanta": 90},
}
# Tens and hundreds drop their vowel before another: "ventotto", "settecentottanta".
_CARDINALS |= {word[:-1]: number for word, number in _CARDINALS.items() if 20 <= number < 1000}


def _any_of(words: dict[str, int]) -> str:
    return "|".join(sorted(words, key=len, reverse=True))


_CARDINAL_WORD = f"(?:{_any_of(_CARDINALS)})"
CARDINAL = rf"(?:mille (?:e )?)?(?:{_any_of(HUNDREDS)}) {_CARDINAL_WORD}{{1,2}}\b|(?:mille (?:e )?)?"
CARDINAL += rf"{_CARDINAL_WORD}{{1,4}}\b"
ROMAN_YEAR = r"m(?:[. ]{1,2}(?=[dc]{2}|d\.)[dc]+)(?:[. ]{1,2}[clxvij]{2,}\b){0,2}|[mdclxvi][mdclxvij.]{0,20}"
ROMAN_YEAR = rf"(?:{ROMAN_YEAR})(?<!\.)"
ORDINAL = rf"(?:decimo[ -](?:{UNIT})|{_any_of(ORDINALS)}|[ivx]{{1,5}}|\d\d?)(?:\.?(?:°|o|mo))?(?!\w)"


def roman(text: str) -> int | None:
    letters = re.sub(r"[. ]", "", text)
    if not letters or not _WELL_FORMED_ROMAN.fullmatch(letters):
        return None
    values = [_ROMAN[letter] for letter in letters]
    return sum(-each if each < after else each for each, after in zip(values, [*values[1:], 0], strict=True))


def cardinal(text: str) -> int:
    return sum(_CARDINALS[word] for word in re.findall(rf"{_CARDINAL_WORD}(?={_CARDINAL_WORD}*\b)", text))


def ordinal(text: str) -> int | None:
    word = re.sub(r"[ .°-]", "", text)
    if word in ORDINALS:
        return ORDINALS[word]
    figure = re.sub(r"m?o$", "", word)
    return int(figure) if figure.isdecimal() else roman(figure)


_BEGINNING = r"principi[oij]{0,2}|(?:in)?comincia(?:re?|mento)|inizi[oi]?|albori|alba"
_BEGINNING += r"|sorgere?|nascere?|aprirsi|primordi"
_END = r"fine?|finire?|declinare?|declino|cadere?|scorcio|termine|terminare?|tramonto"
_END += r"|morire?|volgere?|spegnersi|spirare?|chiudersi"
# Each part of a century, with the first and last of its hundred years.
PARTS = {
    r"(?:prima|1\.?[a°]|i) meta'?": (1, 50),
    r"(?:seconda|ultima|2\.?[a°]|ii) meta'?": (51, 100),
    r"meta'?|mezzo": (41, 60),
    r"primo quarto": (1, 25),
    r"secondo quarto": (26, 50),
    r"terzo quarto": (51, 75),
    r"ultimo quarto": (76, 100),
    r"primo terzo": (1, 33),
    r"ultimo terzo": (67, 100),
    r"primo decennio": (1, 10),
    r"secondo decennio": (11, 20),
    r"terzo decennio": (21, 30),
    r"ultimo decennio": (91, 100),
    rf"{_BEGINNING}|primi(?: anni| decenni| lustri| tempi)?|primo": (1, 20),
    rf"{_END}|ultimi(?: anni| decenni| lustri| tempi)?|tardo": (81, 100),
}
PART = "|".join(PARTS)

_MONTH = (
    r"(?:genna|febb?ra)(?:[ij]o|ro)|marzo|aprile|maggio|giugno|luglio|agosto"
    r"|(?:sett|nov|dic|dec)embre|ottobre"
)
_SEASON = r"primavera|e?state|autunno|(?:in)?verno|carn[eo]vale|quaresima|natale|pasqua"
ARTICLE = (
    r"(?:(?:il|lo|la|i|gli|(?:ne|a|da|su|co)(?:l|llo|lla|i|gli)) "
    r"|(?:(?:ne|a|da|su)l)?l' ?|(?:ne|a|su)' ?)"
)
OF = r"(?:(?:del|dello|di|(?<=mezzo )il) |dell' ?)"
_HEDGE = r"verso|circa|ca\.|(?:in|at)torno|poco (?:prima|dopo)|prima(?= del)|dopo|oltre|presso a poco"
_CENTURY = r"(?:secol[oi]\b|sec\b\.?)"
_CHRIST = r"(?:(?:n\. ?s\. ?|nostro signore )?(?:gesu[ -]|g\. ?)?(?:ch?risto|c(?:r|h|hr)?\b\.?)|gesu)"
_OUR_ERA = r"(?:era (?:volgare|ch?ristiana|nostra|comune|volg\b\.?|v\.)|nostra era|e\. ?v\b\.?)"
_EPOCH = rf"(?:(?:di |(?:del|al)?la (?:venuta|nascita) di )?{_CHRIST}|(?:(?:del|al)?l(?:' ?|a ))?{_OUR_ERA})"
_ROME = r"(?:d[ae]lla|dopo la) fondazione? di roma|di roma|ab urbe condita|a\. ?u\. ?c\b\.?"
_ERA = (
    rf"(?P<before>(?:av?\. ?|av |(?:avanti|innanzi|prima) (?:a )?){_EPOCH}|ac\b\.?)"
    rf"|(?P<after>(?:d\. ?|dopo ){_EPOCH}|dc\b\.?|di ch?risto|(?:dell(?:' ?|a ))?{_OUR_ERA})"
    rf"|(?P<rome>{_ROME})"
)
_DAY = rf"(?:(?:(?:di|giorno) )?(?:\d\d?[°o]?|primo) (?:di )?)?(?:mese di )?(?:{_MONTH}|{_SEASON}),? {OF}?"
_YEAR_WORD = (
    r"ann[oi](?: (?:del signore|di grazia|di ch?risto|domini|di nostra salute|dell'era volgare)"
    rf"| (?P<rome_first>{_ROME}))?,? "
)

DATE = re.compile(
    r"(?<!\w)(?<!\d[.,:])(?P<between>[tf]ra )?"
    rf"(?P<lead>{ARTICLE})?(?:(?P<hedge>{_HEDGE}) (?:a |{OF}|{ARTICLE})?)?"
    rf"(?:(?P<part>{PART})(?: circa)? {OF}?)?"
    rf"(?:(?P<century>{_CENTURY} ?(?P<nth>{ORDINAL})"
    # In "Carlo V secolo XVI" the numeral that counts comes after.
    rf"|(?P<nth_first>{ORDINAL})\.? {_CENTURY}(?! ?{ORDINAL}))"
    r"|(?P<this>(?:questo|nostro|presente|corrente) secolo|secolo (?:presente|nostro|corrente|attuale))\b"
    r"|(?P<last>(?:scorso|passato) secolo|secolo (?:scorso|passato))\b"
    rf"|(?P<ago>\d{{1,3}}|{CARDINAL})'? ?anni (?:or sono|fa)\b"
    rf"|(?P<counted>{CARDINAL}) secoli(?= (?:prima|av|innanzi|dopo|[ad]\.))"
    r"|(?<!\w)' ?(?P<clipped>[2-9])00\b"
    rf"|(?P<day>{_DAY}|\d\d?[/.-](?:\d\d?|[ivx]{{1,4}})[/.-](?=\d{{4}}))?(?P<year_word>{_YEAR_WORD})?"
    r"(?:(?P<masked>1\d\d?) ?(?:(?:\. ?){1,5}\.|[*_]+|--+|xx?\b|\?\?)(?!\d)"
    r"|(?:(?:(?<= )'(?=\d\d\b))?(?P<digits>\d{1,4})(?![.,:]\d|[°\w])"
    rf"|(?P<words>{CARDINAL})|(?P<roman>{ROMAN_YEAR})(?![\w'°]))(?P<years> anni\b)?"
    rf"|(?P<bare>{ORDINAL})))"
    rf"(?P<about>,? \(?(?:circa|all'incirca|incirca|in circa|ca\b\.?)\)?)?(?:,? ?\(?\b(?:{_ERA})\)?(?!\w))?"
    r"(?P<about_last>,? (?:circa|all'incirca)\b)?"
)

# "Secolo XVIII, seconda metà". Dawn and sunset are hours there, and "Fine." after a stop ends the play.
PART_AFTER = re.compile(
    r"(?:[ ,:(–—-]+|\. (?=\w+ meta))(?:(?:verso|circa|in) )?"
    rf"(?:{ARTICLE})?(?:su[ao] )?(?!alba|tramonto|(?:primo|mezzo|tardo)(?! [qtd]))"
    rf"(?P<part>{PART})\)?(?= ?(?:$|[^\w ]))"
)
THROUGH = re.compile(r" ?[-–—/] ?'?|,? (?:(?:[fs]ino|insino) )?(?:ad? )?'?")
AND = re.compile(r",? (?:ed?|o) '?")
HEADING = re.compile(r"\b(?:epoca|tempo|data)(?: dell'azione| e)?[ :,.–—-]*$")
SINGULAR_ARTICLE = re.compile(r"\b(?:(?:il|nel|del|dal|al|sul|pieno) |(?:(?:ne|de|da|a|su)l)?l' ?)$")
# What stands before a number that counts or labels something else.
LABEL = re.compile(
    r"(?:\b(?:att[oi]|scen[ae]|quadr[oi]|part[ei]|or[ae]|numero|pagina|vers[oi]|camera|stanza|lire|metri"
    r"|scudi|franchi|n°|no)|\b(?:n|num|pag|p|op|art|vol|v)\.) ?$"
)
# "Vent'anni dopo il 1815" is not about 1815.
OFFSET = re.compile(r"\b(?:ann[oi]|secol[oi]) (?:prima|dopo|avanti|innanzi) (?:il |del |(?:del)?l' ?)$")
COUNTED = re.compile(
    rf" ?(?:{_MONTH}|ann[oi]|mesi|giorni|or[ae]|(?:chilo)?metri|km|m|miglia|leghe|passi|piedi|braccia|stadi"
    r"|att[oi]|quadr[oi]|uomini|soldati|abitanti|lire|scudi|franchi|reggimento|piano)\b"
)
OTHER_ERA = re.compile(
    r",? (?:(?:d[ae]l(?:la|l')?|di|dopo (?:il|la|l')) ?(?:suo |sua )?"
    r"(?:regno|impero|repubblica|egira|mondo|creazione|diluvio|pontificato|olimpiade|fondazione|era|eta|vita"
    r"|guerra|assedio|governo|consolato|liberta)\b|olimpiade)"
)
PUNCTUATION = re.compile(r" ?(?:$|[^\w ])")
# A number that counts something is followed by its noun; a year is followed by nothing, or by one of these.
CLAUSE_END = re.compile(
    r" ?(?:$|[^\w ]|(?:ed?|o|ad?|in|[tf]ra|il|lo|la|l|sotto|durante|presso|quando|mentre|circa|[fs]ino"
    r"|(?:ne|a|su)(?:l|ll|lla|lle|llo|i|gli))\b)"
)
