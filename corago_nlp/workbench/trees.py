"""Walking and drawing the dependency tree of a line."""

from collections.abc import Iterator

from corago_nlp.nlp.sentence import Sentence, Token

Step = tuple[Token, Token]


def edge_of(token: Token) -> str:
    """The label by which rules reach it from its governor."""
    return token.label.partition(":")[0]


def dependents(sentence: Sentence, index: int) -> list[Token]:
    return [token for token in sentence.tokens if token.head == index]


def branches(sentence: Sentence) -> Iterator[tuple[str, Token]]:
    """Each token below its governor, with the lines that lead to it."""
    waiting = [("", "", root) for root in reversed(dependents(sentence, 0))]
    while waiting:
        branch, indent, token = waiting.pop()
        yield branch, token
        for from_last, each in enumerate(reversed(dependents(sentence, token.index))):
            fork, below = ("+- ", "|  ") if from_last else ("`- ", "   ")
            waiting.append((indent + fork, indent + below, each))


def steps_between(sentence: Sentence, start: Token, end: Token) -> list[Step]:
    """The edges from `start` to `end`, each as the token left and the token reached. Empty if none lead."""
    up, down = _ancestry(sentence, start), _ancestry(sentence, end)
    meeting = next((token for token in up if token in down), None)
    if meeting is None:
        return []
    path = [*up[: up.index(meeting)], *reversed(down[: down.index(meeting) + 1])]
    return list(zip(path, path[1:], strict=False))


def preposition_of(sentence: Sentence, token: Token) -> str:
    markers = (each for each in dependents(sentence, token.index) if each.pos == "ADP")
    return next((each.lemma for each in markers), "")


def shape(sentence: Sentence, word: Token, other: Token | None) -> str:
    """The tree from `word` to `other` with the words left out, such as `NOUN -nmod(di)-> PROPN`."""
    steps = steps_between(sentence, word, other) if other else []
    parts = [word.upos]
    for left, reached in steps:
        is_down = reached.head == left.index
        edge = _marked_edge(sentence, reached if is_down else left)
        parts += [f"-{edge}->" if is_down else f"<-{edge}-", reached.upos]
    if not steps:
        below = (each for each in dependents(sentence, word.index) if each.upos not in ("PUNCT", "CCONJ"))
        edges = ", ".join(dict.fromkeys(_marked_edge(sentence, each) for each in below))
        parts.append(f"with {edges}" if edges else "alone")
    return " ".join(parts)


def _marked_edge(sentence: Sentence, token: Token) -> str:
    preposition = preposition_of(sentence, token)
    return edge_of(token) + (f"({preposition})" if preposition else "")


def _ancestry(sentence: Sentence, token: Token) -> list[Token]:
    line = [token]
    while line[-1].head and (governor := sentence.tokens[line[-1].head - 1]) not in line:
        line.append(governor)
    return line
