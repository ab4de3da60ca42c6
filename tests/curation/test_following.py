"""A decision follows its work and its people, and never a position."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from corago_nlp.corpus.model import Character
from corago_nlp.curation.review import review
from corago_nlp.pipeline.annotate import annotate

DECIDED = [
    "CLORI guardian_of NICOLÒ: added",
    "MOMO serves TIRSI: accepted",
    "TIRSI lover_of CLORI: corrected",
]


def decide(sheet):
    sheet.edit("TIRSI", object="CLORI").edit("MOMO", decision="ok", note="visto").edit(
        "NICOLÒ", decision="no"
    )
    return sheet.add(title="Oronte", subject="CLORI", relation="guardian_of", object="NICOLÒ")


def recast(archive, change):
    """With ids by position, as a TEI file without its own gives them."""
    work = archive.works[0]
    lines = change([(each.name, each.caption) for each in work.cast])
    cast = (Character(f"{work.work_id}{n}", n, *line) for n, line in enumerate(lines, 1))
    archive.works[0] = replace(work, cast=tuple(cast))


def rework(archive, place=0, **facts):
    archive.works[place] = replace(archive.works[place], **facts)


def swap_ids(archive):
    first, second = (work.work_id for work in archive.works)
    rework(archive, 0, work_id=second)
    rework(archive, 1, work_id=first)


CHANGES = {
    "one inserted first": lambda a: recast(a, lambda cast: [("ARGIA", "ninfa"), *cast]),
    "one inserted among them": lambda a: recast(a, lambda cast: [*cast[:4], ("ARGIA", "ninfa"), *cast[4:]]),
    "reversed": lambda a: recast(a, lambda cast: cast[::-1]),
    "one removed": lambda a: recast(a, lambda cast: [*cast[:2], ("ARGIA", ""), cast[2], *cast[3:]]),
    "ids of works swapped": swap_ids,
    "another id": lambda a: rework(a, work_id="rocca"),
    "year and id mended": lambda a: rework(a, year="1731"),
    "title and id mended": lambda a: rework(a, title="L'Oronte re", work_id="x"),
    "punctuation": lambda a: recast(a, lambda cast: [(f"{x}.", f"({y.upper()}).") for x, y in cast]),
}


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize("when", ["recorded before", "only saved before", "a copy that comes later"])
def test_decisions_follow(archive, change, when):
    copy = decide(archive.sheet()).save(archive.folder / "copy.csv" if "copy" in when else None)
    if when == "recorded before":
        archive.review()
    CHANGES[change](archive)
    archive.annotate()
    result = archive.review(*[copy] * ("copy" in when))
    assert result.counts == {"accepted": 1, "corrected": 1, "added": 1, "rejected": 1}
    assert [each.replace(".", "") for each in archive.ties()] == DECIDED
    assert [row["subject"] for row in archive.sheet().rows if row["note"] == "visto"] == ["MOMO"]


def test_a_person_who_leaves_and_returns_has_her_decisions_again(archive):
    decide(archive.sheet()).save()
    archive.review()
    before = archive.works[0]
    recast(archive, lambda cast: [*cast[:5], ("ARGIA", "ninfa")])
    recast(archive, lambda cast: [("UGO", ""), *cast])
    archive.annotate()
    assert archive.ties() == ["MOMO serves TIRSI: accepted"]
    assert "CLORI is no longer in the cast" in archive.sheet().row("TIRSI")["review"]
    archive.works[0] = before
    recast(archive, lambda cast: cast[::-1])
    archive.annotate()
    assert archive.ties() == DECIDED


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (lambda a: rework(a, work_id="other", year="1771"), "the work changed from 0000000071, Oronte, 1730"),
        (lambda a: recast(a, lambda c: [*c[:5], ("CLORIS", c[5][1])]), "the name changed from CLORI"),
        (lambda a: recast(a, lambda c: [*c, c[4], c[5]]), "CLORI cannot be told from a namesake"),
    ],
)
def test_what_cannot_be_followed_with_certainty_is_stale_until_it_is_decided_again(archive, change, why):
    archive.sheet().edit("TIRSI", object="CLORI").save()
    archive.review()
    change(archive)
    archive.annotate()
    row = archive.sheet().row("TIRSI")
    assert row["decision"] == "stale: accept" and why in row["review"]
    assert archive.ties() == []
    archive.sheet().edit("TIRSI", decision="ok").save()
    assert archive.review().counts == {"corrected": 1}


def test_a_work_that_leaves_gives_no_decision_to_another_of_its_title(archive):
    archive.works.append(replace(archive.works[0], work_id="twin", year="1771"))
    cast = (replace(each, character_id=f"t{each.position}") for each in archive.works[2].cast)
    rework(archive, 2, cast=tuple(cast))
    archive.annotate()
    archive.sheet().edit("MOMO", decision="ok").save()
    archive.review()
    gone = archive.works.pop(0)
    rework(archive, 1, work_id=gone.work_id, cast=gone.cast)
    archive.annotate()
    assert archive.review().counts == {"gone": 1}


def test_a_record_without_its_folder_goes_by_names(archive):
    decide(archive.sheet()).save()
    archive.review()
    record = (archive.out / "decisions.csv").read_bytes()
    shutil.rmtree(archive.out)
    archive.out.mkdir()
    (archive.out / "decisions.csv").write_bytes(record)
    CHANGES["one inserted among them"](archive)
    archive.annotate()
    assert archive.ties() == DECIDED


def test_decisions_and_copies_of_format_1_follow_too(tmp_path, sheet_at):
    stored = shutil.copytree(Path(__file__).parents[1] / "stored/format-1", tmp_path / "stored")
    out, export = stored / "out", stored / "export"
    cast = sheet_at(export / "cast.csv")
    ids = [row["character_id"] for row in cast.rows]
    for row, id_ in zip(cast.rows, [*ids[1:], ids[0]], strict=True):
        row["character_id"] = id_
    cast.save()
    annotate(export, rules=stored / "rules", gazetteer=stored / "gazetteer.csv", out=out)
    review(out, [stored / "copy-sent-back.csv"], curator="second")
    rows = sheet_at(out / "relations.csv").rows
    assert {
        " ".join(row[each] for each in ("subject", "relation", "object", "decision")) for row in rows
    } == {
        "NICOLÒ child_of ORONTE accept",
        "LICORI lover_of NICOLÒ accept",
        "TIRSI spouse_of LICORI reject",
        "MOMO godparent_of TIRSI accept",
        "CLORI sibling_of LICORI accept",
        "CLORI rival_of LICORI accept",
    }
    assert not (out / "gone.csv").exists()


def test_a_bare_id_that_once_meant_another_row_is_refused(archive):
    archive.recaption("CLORI", "amante di Licori")
    archive.annotate()
    id_ = archive.sheet().row("TIRSI")["id"]
    recast(archive, lambda cast: [*cast[:3], cast[5], cast[4], cast[3]])
    archive.annotate()
    (copy := archive.folder / "ids.csv").write_text(f"id,decision\n{id_},ok\n")
    assert "stood for another row" in archive.review(copy).outcome.problems[0]
    assert archive.ties() == []


SERVANTS = [("ORONTE", "re"), ("TIRSI", "amante d'Oronte"), ("SERVO", "di Tirsi"), ("SERVO", "d'Oronte")]


def test_a_namesake_whose_line_is_unchanged_keeps_his_own_decision(archive):
    recast(archive, lambda _: SERVANTS)
    archive.annotate()
    sheet = archive.sheet()
    sheet.rows[1]["relation"], sheet.rows[2]["decision"] = "ward_of", "ok"
    sheet.save()
    archive.review()
    recast(archive, lambda cast: [("LESBO", ""), *cast[:3], ("SERVO", "antico servo d'Oronte")])
    archive.annotate()
    assert archive.review().counts == {"corrected": 1, "stale": 1}
    assert archive.ties() == ["SERVO ward_of TIRSI: corrected"]


def test_in_format_1_a_namesake_is_known_by_his_caption_or_else_is_stale(archive):
    def cast(lines):
        own = (Character(f"0000000071.{n}", n, *line) for n, line in enumerate(lines, 1))
        rework(archive, cast=tuple(own))

    cast(SERVANTS)
    archive.annotate()
    sheet = archive.sheet()
    sheet.rows[0].update(object="SERVO", object_id="0000000071.3")
    sheet.rows[1]["decision"] = "ok"
    sheet.save()
    archive.review()
    record = archive.sheet("decisions")
    cast([*SERVANTS[:2], *SERVANTS[:1:-1]])
    archive.annotate()
    # As the first release left such a folder: no versions, and no earlier works.
    for row in record.rows:
        row.update(format="1", version="")
    record.save()
    (archive.out / "earlier-works.jsonl").unlink()
    for name in ("relations", "places", "periods", "features", "unmatched"):
        (archive.out / f"{name}.csv").unlink()
    assert archive.review().counts == {"accepted": 1, "stale": 1}
    assert archive.ties() == ["SERVO serves TIRSI: accepted"]
