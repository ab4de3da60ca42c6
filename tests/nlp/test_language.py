"""Telling a work that is not in Italian."""

from pathlib import Path

import pytest

from corago_nlp import annotate
from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers import read_export
from corago_nlp.nlp.language import foreign_language, language_notices
from corago_nlp.nlp.lexicon_tables import bundled_lexicon

CASTS = sorted(Path(__file__).parents[2].glob("evaluation/*/characters.csv"))


@pytest.mark.parametrize(
    ("language", "setting", "captions"),
    [
        ("French", "", "père d'Isabelle"),
        ("French", "La scène est à Paris", ""),
        ("English", "", "Duke of Milan|his daughter|a servant"),
        ("English", "THE SCENE IS LAID IN VERONA", ""),
        ("German", "", "König von Spanien|dessen Sohn|Kammerdiener"),
        ("Spanish", "", "padre de Inés|galán|dama|criado de Don Juan|amante de Inés"),
        ("Latin", "", "senex|filia Ormondi|servus"),
        ("", "", "|"),
        ("", "Isle of Wight", "Madame du Barry|soubrette"),
        ("", "La scena è al King's Head di Londra", "oste|sua figlia, detta la Belle Fille"),
        ("", "", "vecchio, pare de Zanetta|so fia|mugier de Lunardo|el servitor"),
        ("", "", "mugliera de Cola|'o figlio 'e Ciccio|lo patre"),
        ("", "", "Rè de' Parthi, & amante d'Hersilia|servo, et confidente|filia del re"),
    ],
)
def test_the_language_is_judged_by_captions_and_setting(language, setting, captions):
    cast = tuple(Character(str(n), n, "THE KING", each) for n, each in enumerate(captions.split("|")))
    assert foreign_language(Work("w", setting=setting, cast=cast), bundled_lexicon()) == language


@pytest.mark.parametrize("cast", CASTS, ids=lambda path: path.parent.name)
def test_no_italian_work_is_taken_for_foreign(cast):
    works = read_export([cast, cast.with_name("works.csv")]).works
    assert language_notices(works, bundled_lexicon()) == []


def test_a_foreign_work_is_named_and_has_no_rows_on_a_cached_run_too(tmp_path):
    (cast := tmp_path / "cast.csv").write_text(
        "work_id,title,setting,name,caption\n"
        "fr,Le Jaloux,La scène est à Milano en 1720,ARISTE,roi de Naples\n"
        "fr,Le Jaloux,,CLARICE,amante d'Ariste\n"
        "it,Il geloso,,UGO,re\nit,Il geloso,,ADA,figlia d'Ugo\n",
        "utf-8",
    )
    for _ in range(2):
        result = annotate(cast)
        (notice,) = result.notices
        assert "'fr' ('Le Jaloux')" in notice and "French, not Italian" in notice
        tables = (result.relations, result.places, result.periods, result.features, result.unmatched)
        assert {id_ for table in tables for id_ in table.work_id} == {"it"}
