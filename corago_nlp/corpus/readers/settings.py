"""The words with which a printed setting begins."""

import re

_HAPPENS = (
    r"si (?:finge|figura|suppone|svolg\w+|passa|rappresenta(?! per la prima)|immagina|pone|colloca|tiene)|fingesi"
    r"|rappresentasi|(?:ha|hanno) luogo|succed\w+|segu\w+|avv[ie]+n\w+|accad\w+|rimonta|risale"
)
_WHERE = r"(?:in|ad?|ne[il]\w*|su[il]?\w{0,2}|presso|parte|vicino|fuori|dentro|tra|fra|ai|all?[ae]?)\b"
_ACTION = r"(?:la scena|l\W{1,2}a[zt]+ione|il luogo|l\W{1,2}avvenimento)"
_STORY = r"(?:la (?:favola|comm?edia|tragedia|vicenda)|il (?:fatto|dramm?a))"
_ORDINAL = r"(?:prim[oi]|second[oa]|terzo|quarto|quinto|ultim[oi]|due|tre|quattro|[IV1-5]+\W{0,2}[°ºo]?)"

# Sure wherever it stands.
PLAIN_SETTING = re.compile(
    rf"\W*(?:(?:{_ACTION}|{_STORY})(?: \S+){{0,5}}? (?:{_HAPPENS})\b"
    rf"|{_ACTION}(?: (?:dove|ove|de)\S*(?: \S+){{0,5}}?)? (?:è|é|e') (?:{_WHERE}|(?-i:[A-Z]))"
    rf"|{_ACTION}(?::| {_WHERE}))",
    re.IGNORECASE,
)
# Sure beside a cast list.
SETTING = re.compile(
    rf"{PLAIN_SETTING.pattern}|\W*(?:{_ACTION}\W+\w+\W+\w|(?:l\W{{1,2}})?epoca\b|il tempo dell"
    rf"|(?:scena|luogo|tempo|azione)(?: dell\W+azione)?\s?(?::|(?:in|a) (?-i:[A-Z]))"
    rf"|(?:il|i|nel|nei) {_ORDINAL}(?:[ ,]+(?:ed?|il|nel|{_ORDINAL}))* att[oi]\b\W+\w+\W+\w"
    rf"|(?:il prologo|l\W{{1,2}}(?:epilogo|atto \w+)),? (?:{_HAPPENS}|{_WHERE}|è)"
    r"|(?:the )?(?:scene|action|time|place)(?::| is\b| takes| about\b| passes))",
    re.IGNORECASE,
)
