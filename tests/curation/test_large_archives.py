"""What a curator needs when there are too many rows to read: order, batches, samples and progress."""

import re
from dataclasses import replace

import openpyxl
import pytest

from corago_nlp import InputError
from corago_nlp.corpus.model import Character, Work
from corago_nlp.curation import sampling
from corago_nlp.curation.batches import Choice, batch

RULE = "complement+by-name+relation"


def words(result):
    assert result.returncode == 0, result.stderr
    return " ".join(result.stdout.split())


def test_a_sheet_keeps_its_order_through_review_and_a_new_run(archive):
    sheet = archive.sheet()
    sheet.rows.reverse()
    sheet.columns.insert(0, sheet.columns.pop(sheet.columns.index("decision")))
    sheet.edit("MOMO", decision="ok").save()
    order = [(row["title"], row["subject"]) for row in sheet.rows]
    archive.review()
    work = archive.works[0]
    cast = (("ARGIA", "sorella di Momo"), *((each.name, each.caption) for each in work.cast))
    archive.works[0] = replace(
        work, cast=tuple(Character(f"{work.work_id}{n}", n, *x) for n, x in enumerate(cast, 1))
    )
    archive.annotate()
    sheet = archive.sheet()
    assert [(row["title"], row["subject"]) for row in sheet.rows] == [*order, ("Oronte", "ARGIA")]
    assert sheet.columns[:3] == ["decision", "title", "year"] and sheet.rows[0]["year"] == "1730"


def test_a_later_copy_replaces_the_earlier_and_review_says_what_changed(archive):
    first, second = archive.sheet(), archive.sheet()
    first.edit("MOMO", decision="ok").edit("TIRSI", object="CLORI").edit("NICOLÒ", decision="ok")
    second.edit("NICOLÒ", decision="no")
    for sheet, ward in ((first, "MOMO"), (second, "TIRSI")):
        sheet.add(title="Oronte", subject="ORONTE", relation="guardian_of", object=ward)
    paths = [sheet.save(archive.folder / f"{name}.csv") for name, sheet in (("one", first), ("two", second))]
    archive.review(paths[0])
    notices = [each for each in archive.review(paths[1]).outcome.notices if "replaces copy one.csv" in each]
    assert len(notices) == 4 and any(
        "NICOLÒ child_of ORONTE', accepted there, is now rejected" in x for x in notices
    )
    assert archive.ties() == ["ORONTE guardian_of TIRSI: added"]
    archive.review(paths[0])
    assert archive.ties() == ["ORONTE guardian_of TIRSI: added"]


def test_one_curators_copy_replaces_nothing_of_another(archive):
    one = archive.sheet().edit("MOMO", decision="ok").save(archive.folder / "one.csv")
    two = archive.sheet().edit("NICOLÒ", decision="ok").save(archive.folder / "two.csv")
    archive.review(one)
    assert archive.review(two, curator="second").counts == {"accepted": 2}


def test_a_sheet_saved_as_a_workbook_in_the_folder_is_read_once(archive):
    sheet, book = archive.sheet().edit("MOMO", decision="ok"), openpyxl.Workbook()
    for row in (sheet.columns, *(list(each.values()) for each in sheet.rows)):
        book.active.append([f"'{cell}" if cell.startswith("=") else cell for cell in row])
    book.save(archive.out / "relations.xlsx")
    result = archive.review()
    assert (result.counts, result.outcome.notices) == ({"accepted": 1}, [])
    archive.review(curator="second")
    assert archive.decisions() == [("first", "MOMO", "accept", "")]


def test_an_unmatched_word_keeps_its_note_and_is_closed_by_hand_or_by_its_tie(archive):
    archive.recaption("MOMO", "servo di Tirsi, che sospira per Clori")
    archive.recaption("CLORI", "figlia del sultano")
    archive.annotate()
    sheet = archive.sheet("unmatched")
    assert [(row["word"], "someone else" in row["reason"]) for row in sheet.rows] == [
        ("sospira", True),
        ("figlia", False),
    ]
    sheet.rows[1].update(decision="chiuso", note="non è in scena")
    sheet.save()
    archive.sheet().add(title="Oronte", subject="MOMO", relation="lover_of", object="CLORI").save()
    assert archive.review().counts == {"added": 1, "closed": 2}
    archive.annotate()
    assert [(row["note"], row["review"][:15]) for row in archive.sheet("unmatched").rows] == [
        ("", "closed: its tie"),
        ("non è in scena", "closed by first"),
    ]
    assert archive.ties() == ["MOMO lover_of CLORI: added"]


def test_a_note_on_the_unmatched_words_of_format_1_is_kept(archive):
    archive.recaption("CLORI", "figlia del sultano")
    archive.annotate()
    (archive.out / "unmatched.csv").write_text(
        "title,name,caption,word,reason,work_id,character_id,note\n"
        "Oronte,CLORI,figlia del sultano,figlia,x,0000000071,00000000716,visto\n"
    )
    archive.review()
    assert archive.sheet("unmatched").rows[0]["note"] == "visto"


def test_batches_go_out_by_work_year_rule_or_doubt_and_come_back(archive, sheet_at):
    archive.works[1] = replace(archive.works[1], year="carnevale 1790")
    archive.recaption("CLORI", "figlia di Perilao")
    archive.annotate()

    def subjects(name, **choice):
        batch(archive.out, archive.folder / name, None, Choice(**choice))
        return [row["subject"] for row in sheet_at(archive.folder / name).rows]

    assert subjects("a.csv", works=["il re di siria"]) == subjects("b.csv", years="1750-") == ["TIRSI"]
    assert subjects("c.csv", rules=["outsider"]) == subjects("d.csv", below=0.8) == ["CLORI"]
    assert len(subjects("e.csv", works=["71"])) == 5
    first = sheet_at(archive.folder / "c.csv").edit("CLORI", decision="ok")
    archive.review(first.add(title="Oronte", subject="MOMO", relation="friend_of", object="CLORI").save())
    # Another batch is no later copy of the first.
    second = sheet_at(archive.folder / "e.csv").edit("MOMO", decision="no").save()
    assert archive.review(second).counts == {"accepted": 1, "added": 1, "rejected": 1}
    assert batch(archive.out, archive.folder / "f.xlsx", None, Choice(years="1730"))[0]["relations"] == 3


@pytest.mark.parametrize(
    ("name", "choice", "message"),
    [
        ("characters.csv", {}, "that name is taken"),
        ("out/decisions.csv", {}, "that name is taken"),
        ("a.csv", {"years": "1750-1700"}, "earlier year first"),
        ("a.txt", {}, "ends in .xlsx or .csv"),
        ("a.csv", {"works": ["Oronta"]}, "did you mean Oronte"),
        ("a.csv", {"years": "Settecento"}, "write it like 1730"),
        ("a.csv", {"years": "1600"}, "no open row fits"),
        ("a.csv", {"rules": ["by-nam"]}, "did you mean by-name"),
        ("a.csv", {"below": 80}, "at most 1"),
    ],
)
def test_a_wrong_batch_is_refused(archive, name, choice, message):
    with pytest.raises(InputError, match=message):
        batch(archive.out, archive.folder / name, None, Choice(**choice))


@pytest.fixture
def many(archive):
    cast = (("ORONTE", "re"), ("LICORI", "figlia d'Oronte"))
    archive.works = [
        Work(f"w{n}", f"Opera {n}", cast=tuple(Character(f"w{n}.{m}", m, *x) for m, x in enumerate(cast, 1)))
        for n in range(100)
    ]
    archive.annotate()
    return archive


def read_sample(archive, sheet_at, wrong=0, name="sample.csv"):
    sampling.draw(archive.out, archive.folder / name, None, (), 40, 1)
    sheet = sheet_at(archive.folder / name)
    for number, row in enumerate(sheet.rows):
        row["decision"] = "no" if number < wrong else "ok"
    return sheet.save()


def test_the_rest_is_accepted_by_sample_says_so_and_can_be_undone(many, sheet_at, cli):
    many.review(read_sample(many, sheet_at))
    assert f"{RULE} 40 40 of 40 right, precision 0.91 to 1.00 60" in words(cli("progress", many.out))
    accept = ("accept", many.out, "--rule", RULE, "--curator", "first")
    assert "60 accepted by sample" in words(cli(*accept))
    assert sum(each.endswith(": accepted by sample") for each in many.ties()) == 60
    assert (many.out / "published.ttl").read_text("utf-8").count("40 of 40 right") == 60
    sheet = many.sheet()
    next(row for row in sheet.rows if "by sample" in row["review"])["decision"] = "no"
    sheet.save()
    assert many.review(curator="second").counts == {"accepted": 99, "rejected": 1}
    text = words(cli("progress", many.out))
    assert "relations 41 59 0 0 0" in text and "first 40 59 0 0 second 1 0 0 0" in text
    assert "59 acceptances by sample undone" in words(cli(*accept, "--undo"))
    assert many.review().counts == {"accepted": 40, "rejected": 1}


def test_a_sample_is_seeded_and_an_open_or_poor_one_accepts_nothing(many, sheet_at, tmp_path):
    def accept():
        return sampling.accept_rest(many.out, [RULE], "first", 0.9, undo=False)

    with pytest.raises(InputError, match="no sample of it is drawn"):
        accept()
    path = read_sample(many, sheet_at, wrong=2)
    titles = [row["title"] for row in sheet_at(path).rows]
    assert len(set(titles)) == 40 and titles != [f"Opera {n}" for n in range(40)]
    with pytest.raises(InputError, match="40 rows of its sample are open"):
        accept()
    many.review(path)
    with pytest.raises(
        InputError, match=re.escape("38 of 40 right, precision 0.83 to 0.99, which may be under 0.9")
    ):
        accept()
    for seed, is_same in ((1, True), (2, False)):
        many.out = tmp_path / f"again-{seed}"
        many.annotate()
        sampling.draw(many.out, tmp_path / f"{seed}.csv", None, (), 40, seed)
        assert ([row["title"] for row in sheet_at(tmp_path / f"{seed}.csv").rows] == titles) is is_same


def test_a_corrected_place_keeps_its_point_when_the_copy_comes_again(archive):
    copy = archive.sheet("places").edit("Tebe", dbpedia="http://dbpedia.org/resource/Thebes,_Egypt")
    path = copy.save(archive.folder / "copy.csv")
    archive.review(path)
    archive.review(copy.edit("Siria", decision="ok").save(path))
    assert archive.review(path, curator="second").counts == {"accepted": 1, "corrected": 1}
    row = archive.sheet("places").row("Tebe")
    assert (row["place"], round(float(row["lat"]))) == ("Thebes, Egypt", 26)


def test_closed_is_no_decision_on_a_finding(archive):
    archive.sheet().edit("MOMO", decision="chiuso").save()
    assert archive.review().counts == {"unclear": 1}


def test_a_new_row_finds_its_work_by_year(archive):
    archive.works[1] = replace(archive.works[1], title="Oronte", year="1790")
    archive.annotate()
    archive.sheet().add(
        title="Oronte", year="1790", subject="TIRSI", relation="serves", object="ORONTE"
    ).save()
    archive.review()
    assert archive.sheet("decisions").rows[0]["work_id"] == "0000000072"
