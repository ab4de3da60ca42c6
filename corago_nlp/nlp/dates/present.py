"""The words by which a setting says that the action is in its author's own day."""

import re

from corago_nlp.nlp.dates import grammar
from corago_nlp.nlp.dates.asides import is_of_a_thing
from corago_nlp.nlp.dates.eras import Eras
from corago_nlp.nlp.dates.text import Stretch, Text

_TIME = r"(?:epoca|eta|era(?<='era)|temp[oi]|giorn[oi]|ann[oi]|momento|periodo)"
_NOW = r"(?:present[ei]|attual[ei]|odiern[oaie]|contemporane[oaie]|modern(?:issim)?[oaie])"
_OURS = rf"(?:{_NOW}|nostr[oai]|corrent[ei]|recent(?:issim)?[aei])"
_IS = (
    r"(?: dell' ?azione| della scena)?(?: e'?)?[ :,.=–—-]+(?:quasi |pressoche )?(?:la |il |l' ?|quell[ao] )?"
)
_PHRASE = (
    rf"(?:{_TIME}|di'?(?= nostri| che| presenti)){_IS}"
    rf"(?:{_OURS}|d(?:' ?|i )(?:oggi|oggidi|adesso)|che corr(?:e|ono)|in cui viviamo)"
    rf"|(?:nostr[oai]|{_NOW}) (?:{_TIME}|(?<=nostri )di)|(?:epoca|tempo)[ :]+ora"
    rf"|azione (?:e'? )?(?:{_NOW}|del giorno)"
)
# "Molto prima dei nostri giorni", "come oggi"
_CONTRAST = re.compile(r"\b(?:prima|dopo|anteriore|lontan\w|divers\w|come|ancora?|anche|non) (?:d\w*'? ?)?$")
# "Dove oggi sorge la stazione"
_OTHER_CLAUSE = re.compile(r"\b(?:che|cui|dove|ove|quale|dett[oaie]|chiamat[oaie])\b[^,:()–—-]*$")
_COMPARED = re.compile(r" (?:a|al|all[ao]?|ai|di|del|dell[ao]?)\b")
_CLOSED = re.compile(r" ?(?:$|[^\w '\"«“]|e |circa\b)")
_WHERE = re.compile(r" (?:ad?|in|nel\w*|all?\w?|su\w*|presso|[tf]ra)\b")
_LEADS_IN = re.compile(r"^\W*$|\b(?:svolge|svolgono|luogo|avviene|accade|succede|finge|passa|e|epoca:?) $")


def find_present(text: Text, eras: Eras, is_dated: bool) -> Stretch | None:
    """The first such words. `is_dated` says that the setting gives another time too."""
    pattern = rf"(?<!\w)(?:{grammar.ARTICLE})?(?:(?P<phrase>{_PHRASE})|{eras.words['present']}|{_NOW})(?!\w)"
    for match in re.finditer(pattern, text.simple):
        before = text.sentence_before(match.start())
        if _CONTRAST.search(before) or is_of_a_thing(text, match.start(), eras):
            continue
        if _is_of_the_action(match, text, before, is_dated):
            return match.span()
    return None


def _is_of_the_action(match: re.Match[str], text: Text, before: str, is_dated: bool) -> bool:
    is_closed = _CLOSED.match(text.simple, match.end())
    if _OTHER_CLAUSE.search(before) and not (match["phrase"] and is_closed):
        return False
    is_placed = _WHERE.match(text.simple, match.end())
    if match["phrase"]:
        if not (is_closed or is_placed) and re.search("[.,]", match[0]):
            return False  # "È giorno. Presente il notaio"
        # "Contemporanea a quella del prologo"
        return not ("contemporane" in match[0] and _COMPARED.match(text.simple, match.end()))
    if not is_closed:
        # "Oggi a Roma", but not "Nizza, oggi in Francia" or "oggi Istanbul"
        return bool(_LEADS_IN.search(before) and is_placed)
    # Beside another time, "la Istanbul d'oggi" or "la Istanbul odierna" only says which place is meant.
    if re.fullmatch(_NOW, match[0]) and before.rstrip()[-1:].isalpha():
        # "Nella Roma moderna", but not "un salotto moderno" or "il re è presente"
        _, *words = text.printed[match.start() - len(before) : match.start()].replace("'", " ").split()
        return not is_dated and bool(words) and words[-1].istitle() and "present" not in match[0]
    return not (is_dated and re.search(r"\bd(?:' ?|i )$", before))
