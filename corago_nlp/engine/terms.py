"""The terms that docs/rule-reference.md promises to rules, in every release."""

EDGES = (
    *("acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound", "conj"),
    *("cop", "csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat", "goeswith", "iobj"),
    *("list", "mark", "nmod", "nsubj", "nummod", "obj", "obl", "orphan", "parataxis", "punct"),
    *("reparandum", "vocative", "xcomp"),
)
UD_TERMS = ("TOKEN", "hasToken", "root", "word", "lemma", "POS", "NER", *EDGES)
TAGS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT"),
    *("SCONJ", "SYM", "VERB", "X"),
)
CORAGO_TERMS = ("hasSentence", "CNLP1_refers_to_character")

STATUSES = ("stated", "supposed", "secret", "former")

FACTS = (
    *("work", "position", "previous", "gender", "likelyGender", "source"),
    *("index", "start", "end", "next", "part", "lineOf", "inName", "plural", "entry", "is"),
    *("name", "nameKey", "names", "namesNearly", "knownPerson", "knownPlace", "demonym"),
    *("lemma", "pos", "class", "relation", "family", "takes"),
    *("placeName", "peopleName", "standing", "also", "foundIn", "introducedBy", "article"),
    *("governor", "follows", "listedAfter"),
)
# Each with the first stage at which the bundled rules have made all of them.
MARKS = {"preposition": 40, "states": 40, "pointsTo": 70, "denotes": 130, "qualifiedBy": 130}
MARKS |= {"of": 40, "notPlace": 220}
FINDINGS = {
    "Relation": ("subject", "relation", "object", "objectWord", "term", "status", "cue"),
    "Feature": ("head", "kind", "value", "word"),
    "Place": ("word",),
    "Demonym": ("word",),
    "TitlePageFact": ("field", "head", "word", "value"),
}
