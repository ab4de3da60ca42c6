"""Any mix of edits to the export and the sheets, old and new copies, runs and kills.

No decision is lost, and none is published about someone else.
"""

import csv
import shutil
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from unittest.mock import patch

import pytest
import rdflib
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from benchmarks.exports import write_export
from corago_nlp.corpus.model import Character, Work
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.curation.review import review
from corago_nlp.output.staging import LockedFolder
from corago_nlp.pipeline import annotate as pipeline
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.support.rdf import PREFIXES
from corago_nlp.support.spelling import letters_of

pytestmark = pytest.mark.slow

CAPTIONS = {
    "ORONTE": "re",
    "LICORI": "figlia di Oronte",
    "TIRSI": "amante di Licori",
    "MOMO": "servo di Tirsi",
    "CLORI": "amante di Licori",
    "ARGIA": "sorella di Tirsi",
    "NISO": "servo di Tirsi",
}
CURATORS = ("first", "second")
PUBLISHED = """SELECT * { ?fact rdf:subject ?s ; cn:relation ?relation ; rdf:object/rdfs:label ?whom .
                          ?s rdfs:label ?who ; ^crm:P129_is_about/cn:composer ?composer }"""
numbers, kills = st.integers(0, 50), st.sampled_from([None, None, None, 0, 1, 2, 4, 6, 9])


@dataclass
class Opera:
    """Three have one title and one cast. Only the test knows that the composer tells them apart for good."""

    composer: str
    title: str = "Oronte"
    year: int = 1730
    cast: list = field(default_factory=lambda: list(CAPTIONS)[:5])
    style: int = 0

    def work(self, place):
        """Every id is a position."""
        name, caption = (("{}", "{}"), ("{},", "{}."), ("{}", "({})"))[self.style % 3]
        cast = (
            Character(f"{place}.{n}", n, name.format(each), caption.format(CAPTIONS[each]))
            for n, each in enumerate(self.cast, 1)
        )
        return Work(str(place), self.title, str(self.year), cast=tuple(cast), composer=self.composer)


@dataclass
class Act:
    fact: tuple  # as the curator left the row
    decision: str

    is_handed_in: bool = False


class Killed(BaseException):
    pass


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def save(path, rows):
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def fact_in(row):
    return row["composer"], letters_of(row["subject"]), row["relation"], letters_of(row["object"])


class Archive(RuleBasedStateMachine):
    extractor = None

    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.out, self.sheet = self.folder / "out", self.folder / "out/relations.csv"
        self.operas = [Opera(composer) for composer in ("Vinci", "Leo", "Hasse")]
        self.acts = {}  # by the note that goes with each
        self.rows_taken = set()  # by whose row it is, since each line gives one
        self.copies, self.sent, self.has_doubts = {}, [], False
        self.annotate(None)

    def run(self, kill, command):
        """`kill` is how many files the command may still put in place."""
        left, install = [kill], LockedFolder.install

        def counted(*given, **named):
            if left[0] == 0:
                raise Killed
            left[0] = left[0] and left[0] - 1
            install(*given, **named)

        with patch.object(LockedFolder, "install", counted), suppress(Killed):
            command()
            return True
        return False

    @rule(which=numbers, person=st.sampled_from(list(CAPTIONS)), place=numbers)
    def insert_move_or_remove_a_character(self, which, person, place):
        cast = self.operas[which % 3].cast
        if person in cast:
            cast.remove(person)
        if place % 4 or len(cast) < 4:
            cast.insert(place % (len(cast) + 1), person)

    @rule(which=numbers, change=st.sampled_from(["style", "year", "title", "place"]))
    def mend_a_work(self, which, change):
        opera = self.operas[which % 3]
        opera.style += change == "style"
        opera.year += change == "year"
        opera.title += " re" * (change == "title")
        if change == "place":
            self.operas.insert(0, self.operas.pop())
        self.has_doubts |= change in ("year", "title")

    @rule(kill=kills)
    def annotate(self, kill):
        write_export([each.work(place) for place, each in enumerate(self.operas, 1)], self.folder / "export")
        Archive.extractor = Archive.extractor or Extractor(Setup())
        with patch.object(pipeline, "Extractor", lambda _: Archive.extractor):
            self.run(kill, lambda: pipeline.annotate(self.folder / "export", out=self.out))

    @rule(who=st.sampled_from([*CURATORS, "folder"]), number=numbers, what=st.sampled_from("ynca"))
    def edit(self, who, number, what):
        """Accept, reject, correct or add, in the folder's sheet or in the curator's own copy."""
        if who != "folder" and who not in self.copies:
            self.copies[who] = read(self.sheet), []
        rows, notes = (read(self.sheet), []) if who == "folder" else self.copies[who]
        free = [row for row in rows if row["id"] and row["rule"] != "curator"]
        free = [row for row in free if fact_in(row)[:2] not in self.rows_taken]
        if not free:
            return
        row = free[number % len(free)]
        self.rows_taken.add(fact_in(row)[:2])
        named = {fact_in(row)[1], fact_in(row)[3]}
        others = {each["subject"] for each in rows if each["work_id"] == row["work_id"]}
        others = sorted(each for each in others if letters_of(each) not in named)
        if what == "a" and others:
            kept = {name: row[name] for name in ("title", "composer", "work_id", "subject")}
            rows.append(row := dict.fromkeys(row, "") | kept | {"relation": "guardian_of"})
        if what in "ac" and others:
            row["object"] = others[number % len(others)]
        row["decision"], row["note"] = "no" if what == "n" else "ok", f"n{len(self.acts)}"
        act = Act(fact_in(row), "reject" if what == "n" else "accept")
        self.acts[row["note"]] = act
        notes.append(row["note"])
        if who == "folder":
            save(self.sheet, rows)
            act.is_handed_in = True

    @precondition(lambda self: self.copies)
    @rule(number=numbers, keeps=st.booleans(), kill=kills)
    def send_a_copy(self, number, keeps, kill):
        who = sorted(self.copies)[number % len(self.copies)]
        rows, notes = self.copies[who]
        save(path := self.folder / f"{who}-{len(self.sent)}-{len(notes)}.csv", rows)
        if self.run(kill, lambda: review(self.out, [path], curator=who)):
            self.sent.append((who, path))
            for note in notes:
                self.acts[note].is_handed_in = True
            if not keeps:
                del self.copies[who]

    @precondition(lambda self: self.sent)
    @rule(number=numbers)
    def send_an_old_copy_again(self, number):
        who, path = self.sent[number % len(self.sent)]
        review(self.out, [path], curator=who)

    @rule(kill=kills)
    def review_the_folder(self, kill):
        self.run(kill, lambda: review(self.out, curator="third"))

    def published(self):
        publish(self.out)
        rows = rdflib.Graph().parse(self.out / "published.ttl").query(PUBLISHED, initNs=PREFIXES)
        return {(str(x.composer), letters_of(x.who), str(x.relation), letters_of(x.whom)) for x in rows}

    @invariant()
    def only_what_a_curator_validated_is_published(self):
        if self.acts:
            assert self.published() <= {act.fact for act in self.acts.values() if act.decision == "accept"}

    def teardown(self):
        """With everyone back in the casts, every decision is on its row, and the graph is the sheet."""
        for opera in self.operas:
            opera.cast[:0] = [each for each in CAPTIONS if each not in opera.cast]
        self.annotate(None)
        assert not review(self.out, curator="third").outcome.problems
        rows, record = read(self.sheet), read(self.out / "decisions.csv") if self.acts_in else []
        assert self.published() == {fact_in(row) for row in rows if row["decision"] == "accept"}
        for note, act in self.acts_in.items():
            assert any(entry["note"] == note for entry in record)
            # A row about someone outside the cast gives way to one about the member.
            is_kept = [row for row in rows if row["note"] == note]
            outsiders = [entry for entry in record if entry["note"] == note and not entry["object_id"]]
            if not outsiders:
                (row,) = is_kept
                assert fact_in(row) == act.fact
                assert row["decision"] in (act.decision, *[f"stale: {act.decision}"] * self.has_doubts)
        shutil.rmtree(self.folder)

    @property
    def acts_in(self):
        return {note: act for note, act in self.acts.items() if act.is_handed_in}


TestArchive = Archive.TestCase
TestArchive.settings = settings(
    max_examples=12, stateful_step_count=25, derandomize=True, deadline=None, phases=[Phase.generate]
)
