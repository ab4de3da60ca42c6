"""What a curator types, and what a spreadsheet does to it."""

import re

import openpyxl
import pytest

from corago_nlp.curation.decision import read_decision
from corago_nlp.support.errors import InputError

THEBES_IN_EGYPT = "http://dbpedia.org/resource/Thebes,_Egypt"


def test_the_sheet_is_made_for_reading(archive):
    sheet = archive.sheet()
    assert sheet.path.read_bytes().startswith(b"\xef\xbb\xbf")
    assert " ".join(sheet.columns[:8]) == "title year composer subject relation object caption decision"
    assert all(re.fullmatch("r_[a-z2-7]{12}", row["id"]) for row in sheet.rows)
    assert sheet.row("MOMO")["caption"] == "'=1+1, servo di Tirsi"
    assert float(archive.sheet("places").row("Lisbona", "Il re di Siria")["lon"]) < 0


def test_semicolons_come_with_decimal_commas_and_are_kept_by_later_runs(archive):
    archive.annotate(delimiter=";")
    archive.annotate()
    sheet = archive.sheet("places")
    assert sheet.delimiter == ";"
    assert re.fullmatch(r"-9,\d+", sheet.row("Lisbona", "Il re di Siria")["lon"])


def test_unmatched_lists_a_kinship_word_that_gave_nothing(archive):
    archive.recaption("MOMO", "figlio")
    archive.annotate()
    assert [(row["name"], row["word"]) for row in archive.sheet("unmatched").rows] == [("MOMO", "figlio")]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Sì", "accept"),
        ("SI'", "accept"),
        ("ok", "accept"),
        ("No.", "reject"),
        ("SCARTA", "reject"),
        ("x", None),
    ],
)
def test_words_of_decision(typed, meant):
    assert read_decision(typed) == meant


def test_decisions_are_signed_dated_and_written_back(archive):
    archive.sheet().edit("NICOLÒ", decision="sì", note="-già visto").edit("TIRSI", decision="no").save()
    archive.review()
    sheet = archive.sheet()
    assert (sheet.row("NICOLÒ")["decision"], sheet.row("TIRSI")["decision"]) == ("accept", "reject")
    assert sheet.row("NICOLÒ")["note"] == "'-già visto"
    for row in archive.sheet("decisions").rows:
        assert (row["curator"], row["format"]) == ("first", "2")
        assert re.fullmatch(r"\d{4}-\d\d-\d\dT[\d:]+Z", row["date"])
    assert archive.review().outcome.summary() == "nothing new"


def test_an_unclear_decision_is_reported_by_row_and_kept_until_mended(cli, archive):
    archive.sheet().edit("NICOLÒ", decision="x").edit("TIRSI", decision="ok").save()
    result = cli("review", archive.out, "--curator", "first")
    assert result.returncode == 1
    assert "row 2: decision 'x' is neither" in result.stderr
    archive.annotate()
    assert archive.sheet().row("NICOLÒ")["decision"] == "x"
    assert archive.ties() == ["TIRSI lover_of LICORI: accepted"]
    archive.sheet().edit("NICOLÒ", decision="ok").save()
    assert archive.review().counts == {"accepted": 2}


@pytest.mark.parametrize(
    ("cells", "changed", "tie"),
    [
        ({"relation": "friend_of"}, "relation", "TIRSI friend_of LICORI"),
        ({"object_id": "00000000716"}, "object", "TIRSI lover_of CLORI"),
        ({"object_id": "716"}, "object", "TIRSI lover_of CLORI"),
        ({"object": "clori"}, "object", "TIRSI lover_of CLORI"),
        ({"status": "secret"}, "status", "TIRSI lover_of LICORI"),
    ],
)
def test_a_changed_cell_is_a_correction(archive, cells, changed, tie):
    archive.sheet().edit("TIRSI", **cells).save()
    archive.review()
    assert archive.decisions() == [("first", "TIRSI", "accept", changed)]
    assert archive.ties() == [f"{tie}: corrected"]


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"relation": "loves"}, "use one of child_of"),
        ({"object_id": "00000000722"}, "nobody in Oronte"),
        ({"status": "maybe"}, "use one of stated"),
    ],
)
def test_a_correction_that_cannot_hold_is_named_kept_and_not_published(archive, cells, words):
    archive.sheet().edit("TIRSI", decision="ok", **cells).save()
    assert words in archive.review().outcome.problems[0]
    assert archive.sheet().row("TIRSI").items() >= cells.items()
    assert archive.ties() == []


def test_a_new_link_brings_its_own_coordinates(archive):
    archive.sheet("places").edit("Tebe", dbpedia=THEBES_IN_EGYPT).save()
    archive.review()
    row = archive.sheet("places").row("Tebe")
    assert (row["decision"], round(float(row["lat"])), row["link_from"]) == ("accept", 26, "curator")


def test_coordinates_can_be_corrected(archive):
    archive.sheet("places").edit("Tebe", lat="-12,5", lon="40.25").save()
    archive.review()
    row = archive.sheet("places").row("Tebe")
    assert (row["lat"], row["lon"], row["coordinates_from"]) == ("-12.5", "40.25", "curator")


def test_a_row_with_no_id_is_an_addition_and_a_deleted_row_decides_nothing(archive):
    sheet = archive.sheet().add(title="Oronte", subject="Clori", relation="rival_of", object="Licori")
    sheet.rows.remove(sheet.row("NICOLÒ"))
    sheet.save()
    archive.review()
    assert archive.ties() == ["CLORI rival_of LICORI: added"]
    assert archive.sheet().row("NICOLÒ")["decision"] == ""


@pytest.mark.parametrize("name", ["relations", "places"])
def test_what_a_spreadsheet_does_is_no_correction(archive, name):
    sheet = archive.sheet(name)
    sheet.columns = ["mine", *reversed(sheet.columns)]
    sheet.rows.reverse()
    for row in sheet.rows:
        row.update({column: cell.lstrip("0") for column, cell in row.items() if column.endswith("_id")})
        row.update(
            {key: f"{float(row[key]):.1f}".replace(".", ",") for key in ("lat", "lon") if row.get(key)}
        )
    sheet.rows[0].update(decision="sì", mine="però")
    sheet.save(encoding="cp1252", delimiter=";")
    outcome = archive.review().outcome
    assert (outcome.summary(), outcome.problems) == ("1 accepted, 1 noted", [])
    assert archive.sheet(name).rows[0]["mine"] == "però"


def test_columns_sorted_apart_are_refused(archive):
    sheet = archive.sheet().edit("NICOLÒ", decision="ok")
    sheet.rows[0]["id"], sheet.rows[1]["id"] = sheet.rows[1]["id"], sheet.rows[0]["id"]
    sheet.save()
    with pytest.raises(InputError, match="row 2: its cells come from different rows"):
        archive.review()
    assert archive.decisions() == []


def test_two_curators_who_disagree_get_a_conflict_to_settle(archive, tmp_path):
    yes = archive.sheet().edit("TIRSI", decision="ok").edit("MOMO", decision="ok").save(tmp_path / "a.csv")
    no = archive.sheet().edit("TIRSI", decision="no").edit("MOMO", decision="sì").save(tmp_path / "b.csv")
    archive.review(yes)
    assert archive.review(no, curator="second").counts == {"conflict": 1, "accepted": 1}
    assert "first says accept" in archive.sheet().row("TIRSI")["review"]
    assert archive.ties() == ["MOMO serves TIRSI: accepted"]
    assert (
        archive.ties(include_unreviewed=True).count("TIRSI lover_of LICORI: unreviewed") == 1
    )  # other work's
    archive.sheet().edit("TIRSI", decision="ok").save()
    assert archive.review(curator="second").counts == {"accepted": 2}


def test_typing_over_a_colleagues_decision_is_a_conflict_too(archive):
    archive.sheet().edit("TIRSI", decision="ok").save()
    archive.review()
    archive.sheet().edit("TIRSI", decision="no").save()
    assert archive.review(curator="second").counts == {"conflict": 1}


def test_a_curator_may_change_her_mind_and_an_old_copy_does_not_change_it_back(archive, tmp_path):
    old = archive.sheet().edit("TIRSI", decision="ok").save(tmp_path / "old.csv")
    archive.review(old)
    archive.sheet().edit("TIRSI", decision="no").save()
    archive.review()
    assert archive.review(old).counts == {"rejected": 1}


def test_same_reaches_identical_lines_and_every_row_of_a_name(archive):
    archive.sheet().edit("TIRSI", status="secret").save()
    archive.sheet("places").edit("Tebe", dbpedia=THEBES_IN_EGYPT).save()
    archive.review(same=True)
    tie = archive.sheet().row("TIRSI", "Il re di Siria")
    assert (tie["decision"], tie["status"], tie["object_id"]) == ("accept", "secret", "00000000722")
    assert archive.sheet("places").row("Tebe", "Il re di Siria")["dbpedia"] == THEBES_IN_EGYPT


def test_the_workbook_has_its_aids_and_comes_back(archive):
    archive.annotate(xlsx=True)
    book = openpyxl.load_workbook(archive.out / "review.xlsx")
    sheet = book["relations"]
    assert (sheet.freeze_panes, len(sheet.data_validations.dataValidation)) == ("A2", 3)
    assert sheet.auto_filter.ref
    header = [cell.value for cell in sheet[1]]
    rows = (dict(zip(header, cells, strict=True)) for cells in sheet.iter_rows())
    row = next(row for row in rows if row["subject"].value == "MOMO")
    assert (row["caption"].value, row["caption"].data_type) == ("=1+1, servo di Tirsi", "s")
    row["decision"].value = "sì"
    book.save(archive.out / "review.xlsx")
    outcome = archive.review().outcome
    assert (outcome.summary(), outcome.notices) == ("1 accepted", [])
    assert archive.sheet().row("MOMO")["decision"] == "accept"
