"""Reading lexicon tables: the bundled ones, and a maintainer's own."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

from corago_nlp.nlp.lexicon import TITLE_PAGE, Entry, Lexicon, Reading, RelationType
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import PREFIXES, expand, reference
from corago_nlp.support.spelling import plain
from corago_nlp.support.tables import column_key, read_table

BUNDLED_LEXICONS = Path(__file__).parents[1] / "rules" / "lexicons"
COLUMNS = ("lemma", "forms", "pos", "gender", "class", "relation", "predicate", "takes", "family", "note")
RELATIONS_TABLE = "relations"
_PARTS_OF_SPEECH = ("NOUN", "PROPN", "ADJ", "VERB", "ADV", "ADP", "DET", "PRON", "CCONJ", "AUX", "NUM")
_MISSPELT = 0.7  # a column this like a known one was meant to be read
_IDENTIFIER = re.compile(r"[a-z][a-z0-9_]*")

_Row = tuple[str, dict[str, str]]  # where it stands, and its cells


def bundled_tables() -> list[Path]:
    return sorted(BUNDLED_LEXICONS.glob("*.csv"))


@cache
def bundled_lexicon() -> Lexicon:
    return read_lexicon(bundled_tables())


def read_lexicon(
    paths: Sequence[Path], own: Sequence[Path] = (), notices: list[str] | None = None
) -> Lexicon:
    """One lexicon from bundled `paths` and a maintainer's `own`, which win. So does an earlier table."""
    base_rows = [row for path in paths for row in _rows(path, [])]
    own_rows = [row for path in own for row in _rows(path, [] if notices is None else notices)]
    relations = _relations([*own_rows, *base_rows])
    own_words, base_words = ([row for row in rows if row[1]["lemma"]] for rows in (own_rows, base_rows))
    taken = {_word(row) for _, row in own_words}
    replaced = [row for _, row in base_words if _word(row) in taken]
    words = [(where, _completed(row, replaced)) for where, row in own_words]
    words += [(where, row) for where, row in base_words if _word(row) not in taken]
    entries, seen = [], Counter[str]()
    for where, row in words:
        entry = _entry(row, where, relations)
        key = f"{re.sub('[^a-z0-9]', '_', plain(entry.lemma))}-{entry.pos}"
        seen[key] += 1
        entries.append(replace(entry, key=key if seen[key] == 1 else f"{key}-{seen[key]}"))
    if own_words:
        return _OwnWordsFirst(entries, relations.values(), len(own_words))
    return Lexicon(entries, relations.values())


class _OwnWordsFirst(Lexicon):
    """A form of a maintainer's word has no other reading, whatever the tagger takes it for."""

    def __init__(self, entries: Sequence[Entry], relations: Iterable[RelationType], count: int) -> None:
        super().__init__(entries, relations)
        own, every = {entry.key for entry in entries[:count]}, self.readings

        def readings(word: str) -> Sequence[Reading]:
            return [each for each in every(word) if each.entry.key in own] or every(word)

        self.readings = lru_cache(maxsize=1 << 16)(readings)


def _relations(rows: list[_Row]) -> dict[str, RelationType]:
    relations: dict[str, RelationType] = {}
    families = {row["relation"]: row["family"] for _, row in reversed(rows) if row["family"]}
    # A row with no word defines a relation outright; a word's row does so only for a new relation.
    for where, row in sorted(rows, key=lambda each: bool(each[1]["lemma"])):
        if row["relation"] and row["predicate"] and row["relation"] not in relations:
            name = _identifier(row["relation"], "relation", where)
            family = _identifier((row["family"] or families.get(name, "other")).lower(), "family", where)
            relations[name] = RelationType(name, family, _predicate(row["predicate"], where))
    for where, row in rows:
        defines_relation = row["relation"] in relations and not row["forms"]
        if not row["lemma"] and not defines_relation and any(row[each] for each in COLUMNS[:-1]):
            raise InputError(f"{where}: no lemma; give the word, or a relation with its predicate")
    return relations


def _word(row: dict[str, str]) -> tuple[str, bool, bool]:
    return row["lemma"].lower(), row["pos"].upper() == "PROPN", TITLE_PAGE in _words(row["class"])


def _completed(row: dict[str, str], replaced: list[dict[str, str]]) -> dict[str, str]:
    """A maintainer's row for a known word keeps its forms, and what the empty cells leave unsaid."""
    alike = [each for each in replaced if _word(each) == _word(row)]
    if not alike:
        return row
    old = next((each for each in alike if each["pos"] == row["pos"].upper()), alike[0])
    kept = ["gender", "class"]
    if not row["relation"] or old["pos"] == "VERB":  # no rule takes a tie from an adjective
        kept.append("pos")
    if row["relation"] == old["relation"]:
        kept += ["predicate", "takes"]
    return row | {each: row[each] or old[each] for each in kept} | {"forms": f"{row['forms']}|{old['forms']}"}


def _is_header(cells: Sequence[str]) -> bool:
    return not {"lemma", "relation"}.isdisjoint(map(column_key, cells))


def _rows(path: Path, notices: list[str]) -> list[_Row]:
    table = read_table(path, _is_header, expected="a column lemma or relation")
    notices += table.notices
    records = list(table.records())
    notices += _unread_columns(path, (record for _, record in records))
    rows = []
    for number, record in records:
        row = {column: " ".join(record.get(column, "").split()) for column in COLUMNS}
        row["relation"] = row["relation"].lower()
        rows.append((table.at(number), row))
    return rows


def _unread_columns(path: Path, records: Iterable[dict[str, str]]) -> list[str]:
    """A notice for each filled column that is not ours. One that misspells ours is refused."""
    filled = dict.fromkeys(column for record in records for column, value in record.items() if value)
    unknown = [column for column in filled if column not in COLUMNS]
    for column in unknown:
        if alike := get_close_matches(column, COLUMNS[:-1], n=1, cutoff=_MISSPELT):
            raise InputError(f"{path}: unknown column {column!r}; name it {alike[0]!r}, or else 'note'")
    return [f"{path}: column {each!r} is not read; the columns are {', '.join(COLUMNS)}" for each in unknown]


def _entry(row: dict[str, str], where: str, relations: dict[str, RelationType]) -> Entry:
    pos, gender, relation = row["pos"].upper() or "NOUN", row["gender"].lower(), row["relation"]
    if pos not in _PARTS_OF_SPEECH:
        raise InputError(f"{where}: unknown pos {row['pos']!r}; use one of {', '.join(_PARTS_OF_SPEECH)}")
    if gender not in ("", "m", "f", "mf"):
        raise InputError(f"{where}: unknown gender {row['gender']!r}; use m, f, mf, or leave it empty")
    if relation and relation not in relations:
        raise InputError(
            f"{where}: unknown relation {relation!r}; for a new one fill in predicate too, "
            f"or use one of {', '.join(relations)}"
        )
    predicate = _predicate(row["predicate"], where) if row["predicate"] else ""
    return Entry(
        lemma=row["lemma"] if pos == "PROPN" else row["lemma"].lower(),
        forms=tuple(form.strip() for form in re.split("[|,;]", row["forms"]) if form.strip()),
        pos=pos,
        gender=gender,
        classes=frozenset(_identifier(name, "class", where) for name in _words(row["class"])),
        relation=relation,
        family=relations[relation].family if relation else "",
        predicate=predicate or (relations[relation].predicate if relation else ""),
        takes=tuple(_words(row["takes"]) or ("di", "a")) if relation else (),
    )


def _words(cell: str) -> list[str]:
    return re.findall(r"[^\s|,;]+", cell.lower())


def _identifier(text: str, column: str, where: str) -> str:
    if not _IDENTIFIER.fullmatch(text):
        raise InputError(f"{where}: {column} {text!r} must be lower-case letters, digits and underscores")
    return text


def _predicate(text: str, where: str) -> str:
    name = text.removeprefix("<").removesuffix(">")
    try:
        if name.partition(":")[0] not in (*PREFIXES, "http", "https", "urn"):
            raise ValueError(name)
        reference(expand(name))
    except ValueError:
        raise InputError(
            f"{where}: predicate {text!r} is no property; give a full IRI, or a name with one of the "
            f"prefixes {', '.join(PREFIXES)}"
        ) from None
    return name
