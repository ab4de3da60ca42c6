"""The words with which a printed setting begins."""

import re

_HAPPENS = (
    r"si (?:finge|figura|suppone|svolg\w+|passa|rappresenta(?! per la prima)|immagina|pone|colloca|tiene)"
    r"|fingesi|rappresentasi|(?:ha|hanno) luogo|succed\w+|segu\w+|avv[ie]+n\w+|accad\w+|rimonta|risale"
)
_WHERE = r"(?:in|ad?|ne[il]\w*|su[il]?\w{0,2}|presso|parte|vicino|fuori|dentro|tra|fra|ai|all?[ae]?)\b"
_ACTION = r"(?:la scena|l\W{1,2}a[zt]+ione|il luogo|l\W{1,2}avvenimento)"
_STORY = r"(?:la (?:favola|comm?edia|tragedia|vicenda)|il (?:fatto|dramm?a))"
_ORDINAL = r"(?:prim[oi]|second[oa]|terzo|quarto|quinto|ultim[oi]|due|tre|quattro|[IV1-5]+\W{0,2}[°ºo]?)"

# Sure wherever it stands.
PLAIN_SETTING = re.compile(
    rf"\W*(?:(?:{_ACTION}|{_STORY})(?: \S+){{0,5}}? (?:{_HAPPENS})\b"
    rf"|{_ACTION}(?: (?:dove|ove|de)\S*(?: \S+){{0,5}}?)? (?:è|é|e') (?:{_WHERE}|(?-i:[A-Z]))"
    rf"|(?:{_HAPPENS}) {_ACTION} {_WHERE}|{_ACTION}(?::| {_WHERE}))",
    re.IGNORECASE,
)
# Sure beside a cast list.
SETTING = re.compile(
    rf"{PLAIN_SETTING.pattern}|\W*(?:{_ACTION}\W+\w+\W+\w|(?:l\W{{1,2}})?epoca\b|il tempo dell"
    rf"|(?:scena|luogo|tempo|azione)(?: dell\W+azione)?\s?(?::|(?<=scena),|(?:in|a) (?-i:[A-Z]))"
    rf"|(?:il|i|nel|nei) {_ORDINAL}(?:[ ,]+(?:ed?|il|nel|{_ORDINAL}))* att[oi]\b\W+\w+\W+\w"
    rf"|(?:il prologo|l\W{{1,2}}(?:epilogo|atto \w+)),? (?:{_HAPPENS}|{_WHERE}|è)"
    rf"|att[oi] {_ORDINAL}(?: ed? {_ORDINAL})?\s?[:,.–—-]* {_WHERE}"
    r"|(?:the )?(?:scene|action|time|place)(?::| is\b| takes| about\b| passes))",
    re.IGNORECASE,
)
TIME_OF_ACTION = re.compile(
    r".{0,200}\b(?:oggi\w*|epoca|secolo|nostri \w+|(?:verso il|intorno al|circa il) 1?\d{3}"
    r"|(?:temp[oi]|giorni|dì) (?:nostr|present|modern|attual)\w+)\b",
    re.IGNORECASE,
)
# Straight below a cast list, these need no "La scena è". A stage direction is none of them.
PLACE_OR_TIME = re.compile(
    r"\W*+(?!(?:In fondo|A destra|A sinistra|Nel mezzo|Nel fondo|Sulla scena|Al\w?\W(?:levar|alzar)))"
    r"(?:(?:Ad?|In|Nel\w*|Ne['i]|Negli|Su\w{0,3}|Presso|Fra|Tra|All?[ae]?|Ai)\b\W+\w"
    r"|[^,]{3,40} (?:in|a|su\w{0,3}|presso|nel\w{0,2}) (?:[a-zà-ù]+\W){0,3}[A-Z][a-z]"
    rf"|(?i:{TIME_OF_ACTION.pattern})|\D{{3,40}}\b1\d{{3}}\W*$)"
)
