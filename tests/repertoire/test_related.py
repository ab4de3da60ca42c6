import json
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks.exports import generate
from benchmarks.related import KINDS, annotated, reworkings, sources_first
from corago_nlp.corpus.model import Character, Work
from corago_nlp.findings.kind import Findings
from corago_nlp.output.run_folder import read_run
from corago_nlp.pipeline.annotate import annotate
from corago_nlp.repertoire.casts import casts_of
from corago_nlp.repertoire.output import write_related
from corago_nlp.repertoire.related import MOST_FOR_A_WORK, Repertoire
from corago_nlp.repertoire.side_by_side import compare
from corago_nlp.support.errors import InputError

SHARED_CASTS = Path(__file__).parents[3] / "shared" / "casts"
TAMERLANO, BAJAZET, XERSE, SERSE = "0000000501", "0000000601", "0000000301", "0000000701"
FILES = ("related.csv", "related.ttl", "figures.csv", "figures.ttl")


@pytest.fixture(scope="module")
def pairs(compared, rows_of):
    return {(row["work_id"], row["other_work_id"]): row for row in rows_of(compared / "related.csv")}


def pairs_of_names(*casts):
    works = [
        Work(f"{number:05}", cast=tuple(Character(f"{number}.{name}", 1, name) for name in names.split()))
        for number, names in enumerate(casts)
    ]
    return Repertoire(casts_of(works, Findings())).pairs()


def test_reworkings_come_first_with_the_earlier_work_first(pairs):
    assert set(list(pairs)[:4]) == {
        (TAMERLANO, BAJAZET),
        (XERSE, SERSE),
        ("renamed", TAMERLANO),
        ("renamed", BAJAZET),
    }
    scores = [float(row["score"]) for row in pairs.values()]
    assert scores == sorted(scores, reverse=True)
    assert not any((second, first) in pairs for first, second in pairs)


def test_evidence_names_what_is_shared(pairs):
    assert "Bajazet/Baiazette" in pairs[TAMERLANO, BAJAZET]["evidence"]
    renamed = pairs["renamed", TAMERLANO]["evidence"]
    assert renamed.startswith("captions: ")
    assert "2 lover_of" in renamed


def test_a_title_or_a_stock_part_relates_nothing(pairs):
    assert (TAMERLANO, "merchant") not in pairs  # which has its title
    assert ("servant-a", "servant-b") not in pairs


def test_rare_names_count_for_more_than_common_ones():
    stock = [f"Rosaura Florindo {name}" for name in ("Ugo", "Ada", "Ivo", "Eva", "Leo", "Pia")]
    best = pairs_of_names("Osroa Farnaspe Rosaura Florindo", *stock, "Osroa Farnaspe Tito")[0]
    assert (best.work_id, best.other_work_id) == ("00000", "00007")


def test_a_libretto_set_many_times_points_to_its_earliest_settings():
    pairs = pairs_of_names(*["Artaserse Mandane Artabano Arbace Semira Megabise"] * 300, *[""] * 3000)
    assert len(pairs) <= 300 * MOST_FOR_A_WORK
    assert sum(pair.work_id == "00000" for pair in pairs) == 299


@pytest.mark.parametrize("casts", [(), ("",), ("Enea",), ("", "")])
def test_too_few_works_give_no_pairs(casts):
    assert pairs_of_names(*casts) == []


def test_rejected_relations_are_no_evidence(compared):
    run = read_run(compared)
    run.findings["relations"][:] = [
        replace(row, decision="reject") if (row.work_id, row.relation) == ("renamed", "lover_of") else row
        for row in run.findings["relations"]
    ]
    pairs = Repertoire(casts_of(run.works, run.findings)).pairs()
    (evidence,) = (
        each.evidence for each in pairs if (each.work_id, each.other_work_id) == ("renamed", TAMERLANO)
    )
    assert "child_of" in evidence
    assert "lover_of" not in evidence


def test_the_command_writes_the_same_bytes_in_every_process(cli, compared, own_folder):
    for seed in "12":
        for name in FILES:
            (own_folder / name).unlink()
        assert "Pairs of related works" in cli("related", own_folder, env={"PYTHONHASHSEED": seed}).stdout
        assert all((own_folder / name).read_bytes() == (compared / name).read_bytes() for name in FILES)


def test_tables_take_the_delimiter_of_the_run(own_folder, rows_of, pairs):
    settings = json.loads((own_folder / "run.json").read_text())
    (own_folder / "run.json").write_text(json.dumps(settings | {"delimiter": ";"}))
    for sheet in ("relations.csv", "places.csv"):
        (own_folder / sheet).unlink()
    write_related(own_folder)
    scores = [row["score"] for row in rows_of(own_folder / "related.csv", ";")]
    assert scores == [row["score"].replace(".", ",") for row in pairs.values()]
    assert "archetype" in rows_of(own_folder / "figures.csv", ";")[0]


def test_work_prints_each_character_beside_its_counterpart(cli, compared):
    lines = cli("related", compared, "--work", XERSE, env={"COLUMNS": "140"}).stdout.splitlines()
    rows = {line.split()[0]: line[69:] for line in lines if line[:1].isupper()}
    assert rows["Il"].strip() == f"Serse, 1738 [{SERSE}]"
    assert rows["XERSE"].startswith("= SERSE")
    assert rows["ADELANTA"].startswith("~ ATALANTA")
    assert rows["CLITO"] == ""


def test_any_two_works_can_be_compared(compared):
    assert "~ ZELINDA" in next(
        line
        for line in compare(compared, [BAJAZET, "renamed"], 140).splitlines()
        if line.startswith("ASTERIA")
    )
    assert "Score 0.000. nothing in common" in compare(compared, ["no-cast", XERSE], 140)
    assert compare(compared, ["no-cast"], 80).startswith("No work is related")


@pytest.mark.parametrize("given", ["701", "serse"])
def test_an_unknown_work_gets_a_suggestion(compared, given):
    with pytest.raises(InputError, match=f"no such work.*did you mean {SERSE}"):
        compare(compared, [given], 80)


@pytest.mark.parametrize("command", ["related", "report"])
def test_a_folder_that_is_no_run_is_refused(cli, tmp_path, command):
    result = cli(command, tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "annotate" in result.stderr


def test_generated_reworkings_find_their_sources(tmp_path):
    works = generate(50, seed=3)
    pairs = write_related(annotated([*works, *reworkings(works[:6], seed=3)], tmp_path)).pairs
    assert sources_first(pairs) == dict.fromkeys(KINDS, 6)


@pytest.mark.skipif(not SHARED_CASTS.is_dir(), reason="needs ../shared")
def test_real_reworkings_rank_first_for_one_another(tmp_path):
    annotate(SHARED_CASTS / "characters.csv", SHARED_CASTS / "works.csv", out=tmp_path)
    pairs = [(pair.work_id, pair.other_work_id) for pair in write_related(tmp_path).pairs]
    for title in ("adriano-in-siria", "suppositi", "aminta"):
        both = [work.work_id for work in read_run(tmp_path).works if title in work.work_id]
        assert len(both) == 2
        assert all(set(next(pair for pair in pairs if work in pair)) == set(both) for work in both)
