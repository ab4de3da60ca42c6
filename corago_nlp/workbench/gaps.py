"""The to-do list: the words and tree shapes that most often gave no relation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from corago_nlp.corpus.model import Work
from corago_nlp.findings.unmatched import NO_OBJECT, UNEXPLAINED_NAME
from corago_nlp.pipeline.extraction import Examination, Extractor
from corago_nlp.workbench.sharing import summaries
from corago_nlp.workbench.terminal import aligned, counted, section
from corago_nlp.workbench.trees import shape

_EXAMPLES = 2
_LONGEST_LINE = 90


@dataclass(slots=True)
class _Ranking:
    counts: Counter[tuple[str, str]] = field(default_factory=Counter)
    examples: dict[tuple[str, str], dict[str, str]] = field(default_factory=dict)  # ids by line

    def add(self, key: tuple[str, str], line: str, character_id: str) -> None:
        self.counts[key] += 1
        if len(examples := self.examples.setdefault(key, {})) < _EXAMPLES:
            examples.setdefault(line, character_id)

    def lines(self, top: int) -> Iterator[str]:
        # No rule can mend a bare "vedova", however often it comes.
        ranked = sorted(self.counts, key=lambda key: (key[1] == NO_OBJECT, -self.counts[key], key))
        heads = aligned((f"{self.counts[key]:>5,}", *key) for key in ranked[:top])
        for key, head in zip(ranked, heads, strict=False):
            yield head
            for line, character_id in self.examples[key].items():
                cut = line if len(line) <= _LONGEST_LINE else line[:_LONGEST_LINE] + "..."
                yield f"         {cut}  [{character_id}]"
        if len(ranked) > top:
            yield f"... and {len(ranked) - top:,} more; raise --top to see them"


def _gaps_in(_: Extractor, examination: Examination) -> list[tuple[str, str, str, str, str]]:
    """The head word, the tree's shape, the reason, the line and its character."""
    found = []
    for miss in examination.misses:
        line, word = miss.sentence.line, miss.word
        lemma = word.entry.lemma if word.entry else word.lemma.lower()
        head = "(a name)" if miss.reason == UNEXPLAINED_NAME else lemma
        speaker = line.character.character_id if line.character else ""
        found.append((head, shape(miss.sentence, word, miss.object), miss.reason, line.text, speaker))
    return found


def gaps(extractor: Extractor, works: Sequence[Work], top: int) -> str:
    words, shapes = _Ranking(), _Ranking()
    for chunk in summaries(extractor, works, _gaps_in):
        for word, tree, reason, *example in chunk:
            words.add((word, reason), *example)
            shapes.add((tree, reason), *example)
    lines = counted(sum(len(work.cast) for work in works), "cast line")
    return "\n\n".join(
        (
            section("Head words that gave nothing", words.lines(top)),
            section("Tree shapes that gave nothing", shapes.lines(top)),
            f"{counted(words.counts.total(), 'gap')} in {lines}. "
            "For one of them: corago-nlp explain EXPORT --character ID",
        )
    )
