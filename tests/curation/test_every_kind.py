"""A kind is reviewed, published, measured and reported from its declaration alone."""

from dataclasses import dataclass, replace

import openpyxl
import pytest

from corago_nlp.curation.reviewed_run import read_reviewed
from corago_nlp.findings.kind import Finding, Kind
from corago_nlp.findings.registry import KINDS
from corago_nlp.pipeline.extraction import Setup
from corago_nlp.report.contents import contents_of
from corago_nlp.support.keys import stable_id
from corago_nlp.support.rdf import PREFIXES, describe, literal
from corago_nlp.workbench.evaluation.evaluate import evaluate


def select(graph, query):
    return sorted(" ".join(map(str, row)) for row in graph.query(query, initNs=PREFIXES))


def periods(archive):
    query = "SELECT ?text ?a ?b ?how { [] rdfs:label ?text; cn:startYear ?a; cn:endYear ?b; cn:review ?how }"
    return select(archive.published(), query)


def features(archive, **options):
    query = """SELECT ?who ?kind ?lemma ?how { [] rdfs:label ?who ; corago:CPC119_has_feature
               [ cn:kind ?kind ; cn:lemma ?lemma ; cn:review ?how ] }"""
    return select(archive.published(**options), query)


@pytest.mark.parametrize(
    ("cells", "published"),
    [
        ({"decision": "sì"}, ["nel 1573 1573 1573 accepted"]),
        ({"decision": "no"}, []),
        ({"start": "-48", "end": "1580"}, ["nel 1573 -48 1580 corrected"]),
        ({"start": "1.573", "end": "1573,00", "approximate": "FALSO"}, []),
    ],
)
def test_a_period_is_decided_and_published(archive, cells, published):
    archive.sheet("periods").edit("nel 1573", **cells).save()
    assert archive.review().outcome.problems == []
    archive.annotate()
    assert periods(archive) == published


@pytest.mark.parametrize(
    ("cells", "words"),
    [({"start": "tardi"}, "is no year"), ({"end": "1500"}, "make no span"), ({"text": "1574"}, "as printed")],
)
def test_a_period_that_cannot_hold_is_named_and_kept(archive, cells, words):
    archive.sheet("periods").edit("nel 1573", **cells).save()
    assert words in archive.review().outcome.problems[0]
    assert archive.sheet("periods").rows[0].items() >= cells.items()
    assert periods(archive) == []


def test_periods_and_features_are_added_and_corrected(archive):
    archive.sheet("periods").add(title="Il re di Siria", text="Lisbona", start="1755", end="1755").save()
    sheet = archive.sheet("features").edit("re di Siria", kind="occupation")
    sheet.add(title="Oronte", character="Momo", text="=1+1", kind="trait", lemma="matto").save()
    archive.review()
    archive.annotate()
    assert periods(archive) == ["Lisbona 1755 1755 added"]
    assert features(archive) == ["MOMO trait matto added", "ORONTE occupation re corrected"]


@pytest.mark.parametrize(
    ("cells", "published"),
    [({}, "nel 1573 1573 1573 accepted"), ({"approximate": "sì"}, "nel 1573 1573 1573 corrected")],
)
def test_a_new_row_that_repeats_a_finding_erases_nothing_by_its_empty_cells(archive, cells, published):
    archive.sheet("periods").add(title="Oronte", text="nel 1573", **cells).save()
    archive.review()
    assert periods(archive) == [published]


@pytest.mark.parametrize(
    ("sheet", "column", "printed", "cells"),
    [
        ("periods", "text", "in TEBE", {"start": "1755", "end": "1755"}),
        ("features", "text", "d’Oronte", {"character": "Licori", "kind": "trait", "lemma": "ignoto"}),
        ("places", "mention", "Oronte", {"character": "Licori"}),
    ],
)
def test_added_words_that_the_source_lacks_are_named(archive, sheet, column, printed, cells):
    for words, warnings in ((printed, 0), ("altrove", 1)):
        archive.sheet(sheet).add(title="Oronte", **cells, **{column: words}).save()
        notices = archive.review().outcome.notices
        assert sum(f"{column} {words!r} is not in" in each for each in notices) == warnings


@pytest.mark.parametrize("spell", [str.upper, "{}.".format, lambda word: word.replace("_", " ").title()])
def test_a_label_is_read_however_its_kind_or_relation_is_spelled(archive, tmp_path, spell):
    (tmp_path / "feature-labels.csv").write_text(f"character_id,kind,word\n00000000711,{spell('rank')},re\n")
    (tmp_path / "relation-labels.csv").write_text(
        f"subject_id,relation,object_id\n00000000712,{spell('child_of')},00000000711\n"
    )
    kinds = evaluate(archive.out, [tmp_path], Setup(), only_labelled=True).kinds
    assert [(len(each.right), len(each.missed)) for each in kinds.values()] == [(1, 0), (1, 0)]


def test_a_feature_that_repeats_a_rejected_relation_is_not_published_unreviewed(archive):
    assert "NICOLÒ relation figlio unreviewed" in features(archive, include_unreviewed=True)
    archive.sheet().edit("NICOLÒ", decision="no").save()
    assert "NICOLÒ relation figlio unreviewed" not in features(archive, include_unreviewed=True)


@dataclass(frozen=True, kw_only=True)
class Size(Finding):
    size: str
    setting: str


class Sizes(Kind[Size]):
    """How many characters a work has."""

    name, noun, id_prefix, row_type = "sizes", "size", "s", Size
    judged, renamed = ("title", "size", "caption", "work_id"), {"caption": "setting"}
    editable, aspects = ("size",), {"size": ("size",)}
    label_columns, label_key = ("work_id", "size"), ("work_id",)

    def find(self, evidence):
        for each in evidence.works:
            cells = {"title": each.title, "setting": each.setting, "work_id": each.work_id}
            yield Size(size=str(len(each.cast)), rule="count", id=stable_id("s", each.work_id), **cells)

    def identity(self, fact):
        return (fact["work_id"],)

    def triples(self, row, graph, more=()):
        return describe(graph.mint("size", row.id), ("dcterms:extent", literal(row.size)), *more)

    def wording(self, row):
        return f"{row.size} characters"

    def edited(self, row, start, work, index):
        return start.but(size=row.cell("size"))

    def twin_key(self, row):
        return (row.size,)

    def fits(self, row, label):
        return row.size == label["size"]


def test_a_new_kind_needs_only_its_declaration(archive, monkeypatch, tmp_path):
    monkeypatch.setitem(KINDS, "sizes", Sizes())
    archive.works = [replace(each, year="1731") for each in archive.works]  # the others' results are cached
    assert list(archive.annotate(xlsx=True).sizes["size"]) == ["6", "3"]
    assert "sizes" in openpyxl.load_workbook(archive.out / "review.xlsx").sheetnames
    sheet = archive.sheet("sizes")
    sheet.rows[0]["size"] = "7"
    sheet.save()
    assert archive.review().counts == {"corrected": 1}
    assert select(archive.published(), "SELECT ?n ?how { [] dcterms:extent ?n ; cn:review ?how }") == [
        "7 corrected"
    ]
    assert "7 characters" in str(contents_of(read_reviewed(archive.out).as_run(), {}))
    (tmp_path / "size-labels.csv").write_text("work_id,size\n0000000071,7\n0000000072,3\n")
    judged = evaluate(archive.out, [tmp_path], Setup(), only_labelled=False).kinds[KINDS["sizes"]]
    assert (len(judged.right), len(judged.wrong), len(judged.missed)) == (1, 1, 1)
