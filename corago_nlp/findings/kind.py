"""What a kind of finding declares. Sheets, review, publishing, `evaluate` and the report know no more."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import MISSING, dataclass, fields, replace
from typing import Any, ClassVar, Generic, TypeVar

from corago_nlp.corpus.model import Work
from corago_nlp.engine.inferences import Inferences, Nodes
from corago_nlp.findings.edited_row import EditedRow
from corago_nlp.findings.index import RunIndex, member
from corago_nlp.findings.work_graph import Statement, WorkGraph
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.dates.eras import Eras
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.nlp.sentence import Sentence
from corago_nlp.support.spelling import letters_of
from corago_nlp.support.tables.cells import id_key, is_same_text, text_key

DEGREES = ("lat", "lon")  # numbers, which a spreadsheet may round; every other value of a fact is text
ROLES = ("subject", "object")  # the fields that name people, each with its id beside it
CURATOR = "curator"  # in place of a rule or a gazetteer

Label = dict[str, str]  # a row of a label table


class Findings(dict[str, list[Any]]):
    """Rows, by the name of their table."""

    def __missing__(self, table: str) -> list[Any]:
        return self.setdefault(table, [])

    def extend(self, other: "Findings") -> None:
        for table, rows in other.items():
            self[table].extend(rows)

    def by_work(self) -> dict[str, "Findings"]:
        works: dict[str, Findings] = {}
        for table, rows in self.items():
            for row in rows:
                works.setdefault(row.work_id, Findings())[table].append(row)
        return works


@dataclass(frozen=True, slots=True)
class Evidence:
    """All that rows are made from: some works, their parsed lines, and what the rules made of them."""

    works: Sequence[Work]
    sentences: Mapping[str, Sentence]  # by IRI
    nodes: Nodes
    inferences: Inferences
    lexicon: Lexicon
    gazetteer: Gazetteer
    eras: Eras


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """The columns that every kind has."""

    title: str
    decision: str = ""
    note: str = ""
    confidence: float = 1.0
    warning: str = ""
    rule: str  # the rules that led to it, joined by "+"
    work_id: str
    id: str


Row = TypeVar("Row")
Found = TypeVar("Found", bound=Finding)


class Table(ABC, Generic[Row]):
    name: ClassVar[str]  # of its sheet, and of its attribute in `Annotations`
    row_type: type[Row]  # a dataclass, whose fields are the columns

    @property
    def columns(self) -> list[str]:
        return [column.name for column in fields(self.row_type)]  # type: ignore[arg-type]

    @abstractmethod
    def find(self, evidence: Evidence) -> Iterable[Row]: ...

    def summary(self, rows: Sequence[Row]) -> str:
        """What `annotate` prints after their number."""
        return ""


@dataclass(frozen=True, slots=True)
class Fact:
    """A row cut down to what a curator judges. A field that its kind lacks is empty."""

    kind: "Reviewable[Any]"
    values: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.values.get(name, None if name in DEGREES else "")

    def but(self, **values: Any) -> "Fact":
        return Fact(self.kind, {**self.values, **values})

    @property
    def identity(self) -> tuple[str, ...]:
        return self.kind.identity(self)

    def taking(self, other: "Fact", aspects: Iterable[str]) -> "Fact":
        return self.but(**{name: other[name] for each in aspects for name in self.kind.aspects[each]})

    def differences(self, original: "Fact") -> list[str]:
        """The aspects in which this fact says something else than `original`."""
        return [
            aspect
            for aspect, names in self.kind.aspects.items()
            if not all(self.kind.is_same(name, self[name], original[name]) for name in names)
        ]

    def say(self, aspects: Iterable[str]) -> str:
        def value(aspect: str) -> str:
            names = [aspect] if aspect in self.kind.judged else self.kind.aspects[aspect]
            return " ".join(str(self[name]) for name in names if self[name] not in ("", None))

        return ", ".join(f"{aspect} {value(aspect) or 'none'}" for aspect in aspects)


def _is_reworded(name: str, old: Any, new: Any) -> bool:
    """Whether only case, spacing or punctuation differ. The sign of a year is no punctuation."""
    is_words = isinstance(old, str) and not name.endswith("_id") and any(map(str.isalpha, old))
    return bool(old == new or (is_words and letters_of(old) == letters_of(new)))


class Reviewable(Table[Found]):
    """A table that is a curator's sheet."""

    noun: ClassVar[str]  # one row; its labels are in NOUN-labels.csv
    id_prefix: ClassVar[str]
    # The fields of its facts. `caption` is the text on which a row rests, and `subject` its character.
    judged: ClassVar[tuple[str, ...]]
    renamed: ClassVar[Mapping[str, str]] = {}  # the column of a field, where the two differ
    # The fields in which an edit is noticed. Copies in curators' hands depend on their order.
    editable: ClassVar[tuple[str, ...]]
    aspects: ClassVar[Mapping[str, tuple[str, ...]]]  # what can be corrected: fields that change together
    beside_decision: ClassVar[tuple[str, ...]] = ()  # columns that stand straight after the curator's
    entails: ClassVar[Mapping[str, str]] = {}  # an aspect that is corrected whenever another is
    tallied: ClassVar[tuple[str, ...]] = ()  # columns that depend on the other rows
    # If its rows state no fact, any decision closes one, and so do these words.
    closing_words: ClassVar[tuple[str, ...]] = ()

    @abstractmethod
    def identity(self, fact: Fact) -> tuple[str, ...]:
        """What two rows share when they state the same thing. It begins with the work's id."""

    @abstractmethod
    def edited(self, row: EditedRow, start: Fact | None, work: Work, index: RunIndex) -> Fact:
        """What a changed row states, or `UnclearError`. `start` is what it showed, or None if it is new."""

    def choices(self, index: RunIndex) -> Mapping[str, Sequence[str]]:
        """The columns that take one of a few values."""
        return {}

    def tally(self, rows: Iterable[Found], index: RunIndex) -> Mapping[str, dict[str, Any]]:
        """The cells of the `tallied` columns by id, given all rows as curators left them."""
        return {}

    def derived(self, fact: Fact, changed: Collection[str], index: RunIndex) -> dict[str, Any]:
        """The other columns that follow from a curator's change of these aspects."""
        return {}

    def lack(self, fact: Fact, index: RunIndex) -> str:
        """What a run lacks to hold `fact`, besides its work and its people."""
        return ""

    def drift(self, decided: Fact, today: Fact) -> list[str]:
        """The aspects that have changed so much that a decision no longer holds."""
        return [
            aspect
            for aspect in decided.differences(today)
            if not all(_is_reworded(name, decided[name], today[name]) for name in self.aspects[aspect])
        ]

    def key(self, name: str, cell: str) -> str:
        """What a cell and every spreadsheet's version of it share."""
        return id_key(cell) if name.endswith("_id") else text_key(cell)

    def is_same(self, name: str, value: Any, original: Any) -> bool:
        is_text = name not in DEGREES and not name.endswith("_id")
        return bool(value == original or (is_text and is_same_text(value, original)))

    def source_text(self, fact: Fact, work: Work) -> str:
        """The text on which an addition rests."""
        character = member(work, fact["subject_id"])
        return character.line if character else work.setting

    @property
    def columns(self) -> list[str]:
        """For the reader: what was found and in which text, the curator's cells, the details, and the ids."""
        own = [each.name for each in fields(self.row_type)][len(fields(Finding)) :]
        ids, text = [name for name in own if name.endswith("_id")], own.index(self.column("caption")) + 1
        order = ["title", *own[:text], "decision", "note", *self.beside_decision, "confidence", "warning"]
        return [*order, *(name for name in own if name not in (*order, *ids)), "rule", "work_id", *ids, "id"]

    def column(self, name: str) -> str:
        return self.renamed.get(name, name)

    def fact_of(self, row: Found) -> Fact:
        return Fact(self, {name: getattr(row, self.column(name)) for name in self.judged})

    def cells_of(self, fact: Fact) -> dict[str, Any]:
        """The reverse of `fact_of`."""
        return {self.column(name): fact[name] for name in self.judged}

    def row_stating(self, fact: Fact, index: RunIndex) -> Found | None:
        rows, identity = index.rows_of(self.name, fact["work_id"]), fact.identity
        return next((row for row in rows if self.fact_of(row).identity == identity), None)

    def corrected_row(self, found: Found, fact: Fact, index: RunIndex) -> Found:
        changed = fact.differences(original := self.fact_of(found))
        cells = self.cells_of(original.taking(fact, changed)) | self.derived(fact, changed, index)
        return replace(found, **cells) if changed else found

    def added_row(self, id_: str, fact: Fact, index: RunIndex) -> Found:
        work = index.works[fact["work_id"]]
        text = self.source_text(fact, work)
        needed = (each.name for each in fields(self.row_type) if each.default is MISSING)
        cells: dict[str, Any] = {name: text if name == "evidence" else "" for name in needed}
        cells |= self.cells_of(fact.but(title=work.title, caption=text)) | {"rule": CURATOR, "id": id_}
        return self.row_type(**cells | self.derived(fact, self.aspects, index))


class Kind(Reviewable[Found]):
    """A sheet whose rows are facts, which are published and scored."""

    always_extended: ClassVar[tuple[str, ...]] = ()  # the aspects that `--same` copies even if uncorrected
    label_columns: ClassVar[tuple[str, ...]]  # those that tell its label table
    label_key: ClassVar[tuple[str, ...]]  # the columns in which a row and its label are equal
    scored_by: ClassVar[tuple[str, ...]] = ()  # columns for each of whose values `evaluate` gives figures
    shares: ClassVar[Mapping[str, str]] = {}  # further figures of `evaluate`, each with its words

    @abstractmethod
    def triples(self, row: Found, graph: WorkGraph, more: Iterable[Statement] = ()) -> str:
        """Turtle. `more` is said of the finding's own node, such as who accepted it."""

    @abstractmethod
    def wording(self, row: Found) -> str:
        """The row in a few words, as the examples of rules write it."""

    @abstractmethod
    def twin_key(self, row: Found) -> tuple[object, ...]:
        """What the rows share to which `--same` extends a decision."""

    @abstractmethod
    def fits(self, row: Found, label: Label) -> bool:
        """Whether a label with the row's `label_key` is the row's."""

    def withheld(self, rows: Iterable[Found], overruled: Findings) -> set[str]:
        """The ids of rows that only repeat one of the `overruled` rows of their work."""
        return set()

    def checked_label(self, label: Label) -> Label:
        """The label with its cells made regular, or `UnclearError`."""
        return label

    def is_scored(self, row: Found) -> bool:
        return True

    def share(self, name: str, right: Sequence[tuple[Found, Label]], labels: int) -> tuple[int, int]:
        """The part and the whole of one of `shares`."""
        raise NotImplementedError

    def source_line(self, row: Found, graph: WorkGraph) -> str:
        """The whole line that a published row comes from."""
        return str(getattr(row, self.column("caption")))
