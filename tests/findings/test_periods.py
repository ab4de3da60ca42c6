"""The rows of periods.csv, and a maintainer's table of eras."""

import pytest

from benchmarks.exports import write_export
from corago_nlp import InputError, annotate
from corago_nlp.corpus.model import Character, Work
from corago_nlp.engine.rulebook import read_rulebook
from corago_nlp.findings.registry import KINDS
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.dates.setting import find_times

HEADER = "name,forms,kind,start,end,land\n"


def periods(folder, *works, **options):
    cast = [(Character(f"c{n}", 1, "NINA"),) for n in range(len(works))]
    write_export([Work(f"w{n}", f"T{n}", *each, cast[n]) for n, each in enumerate(works)], folder / "export")
    return annotate(folder / "export", out=folder / "out", **options).periods


def years(setting, *folders):
    times = find_times(setting, None, read_rulebook(KINDS, folders).eras, Gazetteer())
    return [(each.start, each.end, each.warning) for each in times]


def test_rows_take_the_year_of_the_work_and_show_a_doubt(tmp_path):
    works = ("12/03/1895", "Oggi."), ("", "Epoca presente."), ("1850", "Sotto Enrico IV.")
    rows = periods(tmp_path, *works)
    assert list(rows.start.fillna(0)) == [1895, 0, 1589]
    assert list(rows.rule) == ["present", "present", "reign"]
    assert list(rows.confidence) == [1, 1, 0.5]
    assert rows.approximate.all()


def test_an_edit_of_the_table_reaches_the_next_run(tmp_path, folder_of):
    for end in (1467, 1468):
        rules = folder_of(eras_csv=f"{HEADER}Scanderbeg,,reign,1443,{end},Albania\n")
        assert list(periods(tmp_path, ("1850", "Ai tempi di Scanderbeg."), rules=rules).end) == [end]


def test_own_rows_win_and_the_others_stay(folder_of):
    rules = folder_of(names_csv=f"{HEADER}Nerone,,reign,55,67,\nEnrico IV,,Reign,1594,1610,Francia\n")
    assert years("Sotto Nerone.", rules) == [(55, 67, "")]
    assert years("Sotto Enrico IV.", rules) == [(1594, 1610, "")]
    assert years("Londra, sotto Enrico IV.", rules) == [(1399, 1413, "")]
    assert read_rulebook(KINDS, [rules]).notices == []  # it replaces no lexicon


def test_words_can_be_added(folder_of):
    rules = folder_of(words_csv="name;kind\nancuo;present\nsoto;cue\n")
    assert years("A Venezia, ancuo.", rules) == [(None, None, "")]
    assert years("Soto Napoleone.", rules) == [(1799, 1815, "")]


def test_a_lexicon_with_the_columns_of_eras_is_still_a_lexicon(folder_of):
    rules = folder_of(eras_csv="lemma,name,kind,start,end\npigionale,,,,\n")
    assert read_rulebook(KINDS, [rules]).lexicon.readings("pigionale")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (f"{HEADER},,reign,1,2,", "row 2: no name; fill in"),
        (f"{HEADER}Zog,,king,1,2,", "row 2: unknown kind 'king'; use one of reign"),
        (f"{HEADER}Zog,,reign,44 BCE,2,", "row 2: start '44 BCE' is no year; write it like"),
        (f"{HEADER}Zog,,reign,9,2,", "row 2: start and end make no span; give both"),
        (f"{HEADER}Zog,,reign,9,,", "row 2: start and end make no span"),
        (f"{HEADER}Zog,,reign,1,2,Albanya", "row 2: unknown land 'Albanya'; did you mean Albania"),
        ("name,start,end\nZog,1,2", "no header row with the columns name and kind"),
    ],
)
def test_a_mistake_is_named_with_its_remedy(folder_of, table, message):
    with pytest.raises(InputError, match=f"mine.csv.*{message}"):
        read_rulebook(KINDS, [folder_of(mine_csv=table)])
