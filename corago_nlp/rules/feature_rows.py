"""From the `cn:Feature` nodes that rules made to the rows of features.csv."""

from corago_nlp.corpus.findings import Feature
from corago_nlp.rules.inferences import Finding, Inferences, Nodes

KINDS = ("relation", "disguise", "rank", "occupation", "age", "origin", "trait")


def feature_rows(inferences: Inferences, nodes: Nodes) -> list[Feature]:
    """Findings with the same head, kind and value make one row, whose text spans all their words."""
    groups: dict[tuple[str, str, str], list[Finding]] = {}
    for finding in inferences.findings["Feature"]:
        head = finding.require("head", nodes.tokens, "a token")
        kind = finding.require("kind", KINDS, "one of " + ", ".join(KINDS))
        groups.setdefault((head, kind, finding.get("value")), []).append(finding)
    rows = []
    for (head, kind, value), findings in groups.items():
        sentence, token = nodes.tokens[head]
        if (character := sentence.line.character) is None:
            continue
        bound = (each for finding in findings for values in finding.values.values() for each in values)
        words = [nodes.tokens[each][1] for each in bound if nodes.tokens.get(each, (None,))[0] is sentence]
        is_title = token.name and token.in_name and token.entry  # "Il conte Onofrio" has the rank "conte"
        title = [part for part in token.parts if part.text not in token.name.split()] if is_title else []
        row = Feature(
            work_id=sentence.line.work.work_id,
            character_id=character.character_id,
            text=sentence.line.text[title[0].start : title[-1].end] if title else sentence.printed(*words),
            lemma=token.entry.lemma if token.entry else token.lemma.lower(),
            kind=kind,
            value=_text(value, nodes),
            rule=min(finding.rule.name for finding in findings),
        )
        rows.append(((character.position, character.character_id, token.index, kind, row.value), row))
    return list(dict.fromkeys(row for _, row in sorted(rows, key=lambda each: (each[0], each[1].text))))


def _text(value: str, nodes: Nodes) -> str:
    if value in nodes.characters:
        return nodes.characters[value].name.rstrip(",.;: ")
    if value in nodes.tokens:
        sentence, token = nodes.tokens[value]
        return token.name or sentence.printed(token)
    return value
