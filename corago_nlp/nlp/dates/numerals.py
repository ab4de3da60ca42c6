"""Numbers as dates print them: digits, Roman numerals and Italian words, in lower case with no accents."""

import re

_ROMAN = {"i": 1, "j": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
# Printers wrote MDCCCC and IIII as often as MCM and IV.
_WELL_FORMED_ROMAN = re.compile(r"m{0,2}(cm|cd|d?c{0,4})(xc|xl|l?x{0,4})(ix|iv|v?[ij]{0,4})")

_UNITS = ["primo", "secondo", "terzo", "quarto", "quinto", "sesto", "settimo", "ottavo", "nono"]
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
ORDINAL = (
    rf"(?:decimo[ -](?:{'|'.join(_UNITS)})|{_any_of(ORDINALS)}|[ivx]{{1,5}}|\d\d?)(?:\.?(?:°|o|mo))?(?!\w)"
)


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
