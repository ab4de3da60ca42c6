"""Parses as CoNLL-U, for UD tools."""

import unicodedata
from itertools import groupby
from urllib.parse import quote

from corago_nlp.nlp.sentence import Sentence, Token

_GENDERS = {"m": "Gender=Masc", "f": "Gender=Fem"}


def conllu_text(sentence: Sentence) -> str:
    line = sentence.line
    owner = line.character.character_id if line.character else line.work.work_id
    comments = {"sent_id": f"{line.source}-{quote(owner, safe='')}", "text": line.text}
    comments["name"] = line.text[: line.name_end]  # the parser is told where the name field ends
    rows = [f"# {key} = {' '.join(value.split())}" for key, value in comments.items() if value]
    for (start, end), group in groupby(sentence.tokens, lambda token: (token.start, token.end)):
        words = list(group)
        misc = ["SpaceAfter=No"] if line.text[end : end + 1].strip() else []
        misc.append(f"TokenRange={start}:{end}")
        if len(words) > 1:
            blanks = "\t_" * 7
            rows.append(
                f"{words[0].index}-{words[-1].index}\t{line.text[start:end]}{blanks}\t{'|'.join(misc)}"
            )
            misc = []
        rows += (_row(word, misc) for word in words)
    return unicodedata.normalize("NFC", "\n".join(rows)) + "\n\n"


def _row(token: Token, misc: list[str]) -> str:
    features = [_GENDERS[token.gender]] if token.gender else []
    features += ["Number=Plur"] if token.plural else []
    misc = [f"NER={token.ner}", *misc] if token.ner else misc
    return (
        f"{token.index}\t{token.text}\t{token.lemma}\t{token.upos}\t_\t{'|'.join(features) or '_'}\t"
        f"{token.head}\t{token.label}\t_\t{'|'.join(misc) or '_'}"
    )
