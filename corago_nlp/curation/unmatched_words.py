"""Which unmatched words a curator's ties account for."""

from collections.abc import Iterator, Sequence

from corago_nlp.findings.index import name_key
from corago_nlp.findings.predicates import relations_of
from corago_nlp.findings.relations import Relation
from corago_nlp.findings.unmatched import Unmatched
from corago_nlp.support.keys import grouped
from corago_nlp.support.spelling import words_of


def closed_by(ties: Sequence[Relation], words: Sequence[Unmatched]) -> Iterator[Unmatched]:
    """A tie of a line's character closes the word for its relation, or for its other person.

    A word that no lexicon explains is closed by a tie to someone whom its line names.
    """
    for character_id, own in grouped(words, lambda word: word.character_id).items():
        for tie in (each for each in ties if character_id in (each.subject_id, each.object_id)):
            other = set(name_key(tie.object if tie.subject_id == character_id else tie.subject))
            is_named = not other.isdisjoint(words_of(f"{own[0].name} {own[0].caption}"))
            fitting = [
                word
                for word in own
                if tie.relation in relations_of(word.word) or other >= set(words_of(word.word))
            ]
            is_the_only = len(own) == 1 and (
                is_named or tie.subject_id == character_id and not relations_of(own[0].word)
            )
            yield from fitting if is_named or tie.subject_id == character_id else ()
            yield from own if is_the_only else ()
