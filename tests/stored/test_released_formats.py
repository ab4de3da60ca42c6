"""What users stored with a release must open in every later one. Never regenerate these folders: add one."""

import base64
import csv
import re
import shutil
import zlib
from pathlib import Path

import pytest

from corago_nlp import annotate
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.curation.review import review
from corago_nlp.report.page import write_report


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "stored")


def cells(path, *columns):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {" ".join(row[column] for column in columns).strip() for row in csv.DictReader(file)}


def test_a_folder_opens_without_a_new_run(stored):
    assert publish(stored / "out").counts == {"accepted": 2, "corrected": 2, "added": 1}
    packed = re.search(r">([A-Za-z0-9+/=]{200,})<", write_report(stored / "out").read_text("utf-8"))[1]
    assert "Roccaspina" in zlib.decompress(base64.b64decode(packed)).decode()


def test_periods_and_features_of_format_1_become_sheets_and_the_old_files_are_kept(stored):
    out = stored / "out"
    (out / "features.csv").write_text(
        "work_id,character_id,text,lemma,kind,value,rule,mine\n007,0071,re,re,rank,,x,y\n"
    )
    assert review(out, curator="first").outcome.problems == []
    assert "ORONTE rank re" in cells(out / "features.csv", "character", "kind", "lemma", "decision")
    assert ",x,y" in next((out / "taken-in").glob("*features.csv")).read_text()


def test_decisions_rules_words_places_and_copies_survive_a_new_run(stored):
    out = stored / "out"
    annotate(stored / "export", rules=stored / "rules", gazetteer=stored / "gazetteer.csv", out=out)
    review(out, [stored / "copy-sent-back.csv"], curator="second")
    assert cells(out / "relations.csv", "subject", "relation", "object", "status", "decision", "note") == {
        "NICOLÒ child_of ORONTE stated accept sicuro",
        "LICORI lover_of NICOLÒ secret accept",
        "TIRSI spouse_of LICORI stated reject",
        "MOMO godparent_of TIRSI stated accept",
        "CLORI sibling_of LICORI stated accept",
        "CLORI rival_of LICORI stated accept",
    }
    assert "Roccaspina 43.75 11.25 accept" in cells(out / "places.csv", "mention", "lat", "lon", "decision")


def test_a_model_of_format_1_runs_the_rules(stored):
    found = annotate(stored / "export", model=stored / "model").relations
    assert ("NICOLÒ", "child_of", "ORONTE") in zip(found.subject, found.relation, found.object, strict=True)


def test_a_rule_of_format_1_still_passes_its_examples(stored, cli):
    assert "0 failed" in cli("rules", "test", "--rules", stored / "rules").stdout


def test_a_copy_of_format_1_is_replaced_by_a_later_one_for_good(stored):
    out, first = stored / "out", stored / "copy-sent-back.csv"
    before = cells(out / "relations.csv", "subject", "relation", "object", "decision")
    rows = first.read_text("utf-8-sig")
    (second := stored / "second.csv").write_text(rows.replace(",sì,", ",,"), "utf-8")
    first.write_text(rows.replace("CLORI,sibling_of,LICORI", "CLORI,sibling_of,ORONTE"), "utf-8")
    review(out, [first], curator="second")
    assert any(
        "CLORI sibling_of ORONTE" in each
        for each in cells(out / "relations.csv", "subject", "relation", "object")
    )
    review(out, [second], curator="second")
    review(out, curator="second")
    after = cells(out / "relations.csv", "subject", "relation", "object", "decision")
    assert len(after) == len(before) and "CLORI sibling_of LICORI" in after


@pytest.mark.parametrize("new_run", [False, True])
def test_format_2_keeps_its_decisions_and_takes_a_batch_made_before_an_id_changed(tmp_path, new_run):
    stored = shutil.copytree(Path(__file__).with_name("format-2"), tmp_path / "stored")
    out = stored / "out"
    if new_run:
        annotate(stored / "export", out=out)
    assert review(out, [stored / "batch-sent-back.csv"], curator="second").outcome.problems == []
    assert cells(out / "relations.csv", "subject", "relation", "object", "status", "decision", "note") == {
        "DORISBE child_of ARSACE stated accept sicuro",
        "FILENO lover_of DORISBE secret accept",
        "NISA sibling_of FILENO stated accept",
        "NISA friend_of DORISBE stated accept",
        "BRENO serves ARSACE stated",
    }
    assert cells(out / "periods.csv", "start", "end", "decision") == {"1301 1350 accept"}
    assert "ARSACE Corinto reject" in cells(out / "places.csv", "character", "mention", "decision")
    assert publish(out).counts == {"accepted": 3, "corrected": 2, "added": 1}


@pytest.mark.parametrize("new_run", [False, True])
def test_format_3_keeps_its_decisions_on_title_pages_and_proposals(tmp_path, new_run):
    stored = shutil.copytree(Path(__file__).with_name("format-3"), tmp_path / "stored")
    out = stored / "out"
    if new_run:
        annotate(stored / "export", out=out)
    assert review(out, curator="second").outcome.problems == []
    assert "FILENO secret accept" in cells(out / "relations.csv", "subject", "status", "decision")
    assert "composer Carlo Benvìsi accept" in cells(out / "title-pages.csv", "field", "value", "decision")
    assert cells(out / "related.csv", "other_title", "decision", "note") == {"La Dorisbe accept ripresa"}
    assert "NISA 02 reject" in cells(out / "figures.csv", "name", "work_id", "decision")
    assert publish(out).counts["corrected"] == 2
    published = (out / "published.ttl").read_text("utf-8")
    assert all(each in published for each in ("Luigi Dorati", "Parma", "Lo.0001"))
