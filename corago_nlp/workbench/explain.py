"""All that the pipeline made of one line, and why it made no more."""

from collections.abc import Iterator, Sequence
from functools import partial

from pyoxigraph import BlankNode, RdfFormat, parse

from corago_nlp.corpus.model import Character, Work
from corago_nlp.findings import unmatched as misses
from corago_nlp.findings.registry import KINDS
from corago_nlp.findings.relations import Relation
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.nlp.token_graph import token_iri
from corago_nlp.pipeline.extraction import Examination, Extractor
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import near, shown
from corago_nlp.workbench.terminal import aligned, section
from corago_nlp.workbench.trees import branches, edge_of, shape
from corago_nlp.workbench.triples import by_subject, in_short, label_of

_WIDTH = 104
_REMEDIES = {
    misses.SEVERAL_FIT: "only a curator can choose, by adding the row",
    misses.NO_LEXICON: "add a row for it to a lexicon, or let `corago-nlp rules new` write one",
    misses.NO_RELATION: "give it one in a lexicon row of your own",
    misses.NO_PATTERN: "`corago-nlp rules new` writes a rule for this tree",
    misses.NOT_IN_CAST: "no other line has this name or title (typed lines take --after and --before)",
    misses.NO_OBJECT: "a relation needs a second person, so there is nothing to mend",
    misses.NO_ANTECEDENT: "no line above fits it for certain (typed lines take --after)",
    misses.NOT_OF_SPEAKER: "no rule marked it with cn:states",
    misses.UNEXPLAINED_NAME: "no word with a relation points to it",
}


def find_character(works: Sequence[Work], character_id: str) -> tuple[Work, Character]:
    by_id = {each.character_id: (work, each) for work in works for each in work.cast}
    if character_id not in by_id:
        # A spreadsheet shows 0000050806 as 50806.
        alike = [each for each in by_id if each.lstrip("0") == character_id.lstrip("0")] or by_id
        remedy = near(character_id, alike, "give a value of the column character_id")
        raise InputError(f"--character {shown(character_id)}: not in the export; {remedy}")
    return by_id[character_id]


def sentence_of(examination: Examination, character: Character | None) -> tuple[str, Sentence]:
    """The character's line, or else the setting or title page, with its IRI."""
    for iri, sentence in examination.graph.sentences.items():
        if sentence.line.character == character:
            return iri, sentence
    raise InputError("the line has no words; give a cast line, such as 'Silvio, figlio di Pantalone'")


def explain(extractor: Extractor, work: Work, character: Character | None) -> str:
    examination = extractor.examine([work])
    iri, sentence = sentence_of(examination, character)
    own = {token_iri(iri, token) for token in sentence.tokens}
    whole = {*own, iri, *([extractor.resources.role(character, work)] if character else [])}
    tree = (
        (branch + label_of(each), edge_of(each), each.upos, _sense(each))
        for branch, each in branches(sentence)
    )
    source = sentence.line.source.replace("_", " ").capitalize()
    sections = [
        section("Cast", _cast(work, character)) if character else section(source, [sentence.line.text]),
        section("Tree", aligned(tree)),
        section("Mentions", aligned(_mentions(sentence, iri, examination))),
        section("Token triples", _triples(sentence, whole, examination)),
        section("Rules that fired", aligned(_fired(whole, examination))),
        section("Found", aligned(_found(sentence, examination))),
    ]
    if character and (reasons := list(_why_not(sentence, iri, examination))):
        sections.append(section("Missed", reasons))
    return "\n\n".join(sections)


def _cast(work: Work, character: Character) -> list[str]:
    return aligned((">" if each is character else "", each.name, each.caption) for each in work.cast)


def _sense(token: Token) -> str:
    if token.part_of:
        return f"part of {label_of(token.part_of)}"
    if entry := token.entry:
        about = [entry.relation, *sorted(entry.classes)]
        return f"lexicon: {entry.lemma}" + (f" ({', '.join(filter(None, about))})" if any(about) else "")
    return "in no lexicon" if _is_unknown(token) else ""


def _is_unknown(token: Token) -> bool:
    return token.text[0].isalpha() and not (token.entry or token.name or token.part_of or token.demonym)


def _mentions(sentence: Sentence, iri: str, examination: Examination) -> Iterator[tuple[str, str]]:
    characters = examination.graph.nodes.characters
    for token in sentence.units:
        marks = examination.inferences.marks(token_iri(iri, token), "denotes")
        members = {
            "is": [characters[each] for each in marks if each in characters],
            "may be": token.names,
            "is spelt nearly as": token.names_nearly,
        }
        notes = [f"{verb} {', '.join(each.name for each in cast)}" for verb, cast in members.items() if cast][
            :1
        ]
        if not notes and token.name and token.in_name and token.ner == "PER":
            notes.append("is the speaker")
        elif not notes and token.name and sentence.line.character:
            notes.append("is a name that is not in the cast")
        if token.known_place or token.demonym:
            notes.append(f"is a {'place' if token.known_place else 'people'} of the gazetteer")
        if notes or token.name:
            yield sentence.printed(token), "; ".join(notes) or "is a name"


def _triples(sentence: Sentence, subjects: set[str], examination: Examination) -> Iterator[str]:
    graph, keys = examination.graph, {token.entry.key for token in sentence.units if token.entry}
    statements = by_subject(parse(graph.document, RdfFormat.TURTLE, lenient=True))
    own = [node for node in statements if node.value in subjects]
    entries = [node for node in statements if node.value.rpartition(":")[2] in keys]
    for node in (*own, *entries):
        subject, first, *others = in_short(node, statements[node], graph)
        line = f"{subject} {first}"
        for said in others:
            if len(line) + len(said) > _WIDTH:
                yield f"{line} ;"
                line = f"    {said}"
            else:
                line += f" ; {said}"
        yield f"{line} ."


def _fired(nodes: set[str], examination: Examination) -> Iterator[tuple[object, ...]]:
    for rule, triples in examination.inferences.made.items():
        lines = []
        for node, properties in by_subject(triples).items():
            values = {value.value for each in properties.values() for value in each}
            if _is_here(values, nodes, examination) if isinstance(node, BlankNode) else node.value in nodes:
                subject, *said = in_short(node, properties, examination.graph)
                lines.append(f"{subject} {' ; '.join(sorted(said))}")
        for number, line in enumerate(sorted(set(lines))):
            yield ("", "", line) if number else (rule.stage, rule.name, line)


def _is_here(values: set[str], nodes: set[str], examination: Examination) -> bool:
    """A finding belongs to the line of its words, whomever it is about."""
    words = values & examination.graph.nodes.tokens.keys()
    return not nodes.isdisjoint(words or values)


def _relations(sentence: Sentence, examination: Examination) -> list[Relation]:
    """The speaker's, and those that the line states of others."""
    line = sentence.line
    own_id = line.character.character_id if line.character else None
    rows = examination.findings[line.work.work_id]["relations"]
    return [row for row in rows if own_id and (row.subject_id == own_id or row.caption == line.text)]


def _found(sentence: Sentence, examination: Examination) -> Iterator[tuple[str, ...]]:
    work, character = sentence.line.work, sentence.line.character
    findings, own_id = examination.findings[work.work_id], character.character_id if character else ""
    for row in _relations(sentence, examination):
        notes = filter(None, (f"confidence {row.confidence:g}", row.warning))
        yield "relation", KINDS["relations"].wording(row), f"by {row.rule}; {'; '.join(notes)}"
    for name, kind in KINDS.items():
        for row in findings[name] if name != "relations" else ():
            fact = kind.fact_of(row)
            if fact["subject_id"] == own_id and fact["caption"] == sentence.line.text:
                yield kind.noun, kind.wording(row), f"by {row.rule}"


def _why_not(sentence: Sentence, iri: str, examination: Examination) -> Iterator[str]:
    own = [miss for miss in examination.misses if miss.sentence is sentence]
    for miss in own:
        other = f" (object: {sentence.printed(miss.object)})" if miss.object else ""
        yield f"{sentence.printed(miss.word)}: {miss.reason}{other}"
        yield f"  tree: {shape(sentence, miss.word, miss.object)}"
        yield f"  {_REMEDIES.get(miss.reason, '')}"
    relations = _relations(sentence, examination)
    for row in relations:
        if not row.object_id:
            yield f"{row.object}: {misses.NOT_IN_CAST}, or fits two of it; the row has the name alone"
    if own or relations:
        return
    yield "No relation: nothing ties this line to another person."
    for token in sentence.units:
        marks = partial(examination.inferences.marks, token_iri(iri, token))
        if _is_unknown(token):
            yield f"{token.text}: {misses.NO_LEXICON}"
        elif token.entry and token.entry.relation:
            reason = "it points to no person" if marks("states") else misses.NOT_OF_SPEAKER
            yield f"{sentence.printed(token)}: can state {token.entry.relation}, but {reason}"
        elif token.name and marks("preposition") and not (token.names or token.known_place):
            yield f"{token.name}: {misses.NOT_IN_CAST}, and no word with a relation points to it"
