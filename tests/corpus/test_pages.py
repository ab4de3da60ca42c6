"""The layouts of a printed cast list."""

from textwrap import dedent

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corago_nlp.corpus.readers.drafts import NotAnExport
from corago_nlp.corpus.readers.pages.front_matter import read_front_matter
from corago_nlp.corpus.readers.pages.printed import Pages, text_lines
from corago_nlp.corpus.readers.performers import split_performer

TEXT = "\n\nATTO PRIMO.\n\nSCENA I.\n\nUGO. Chi viene?\nLIA. Son io.\n"


@pytest.fixture
def page(read):
    return lambda text: read(dedent(text) + TEXT, "opera.txt")


def rows(export):
    return [" | ".join((c.name, c.caption, c.voice, c.singer)).strip(" |") for c in export.works[0].cast]


LAYOUTS = {
    "wrapped": (
        """
        UGO, _re di Tessaglia, padre di Lia e ne-
            mico di Aldo_.
        LIA, promessa sposa di
            Aldo.
        ALDO, figlio di
        NINA, vecchia.
        """,
        [
            "UGO | re di Tessaglia, padre di Lia e nemico di Aldo.",
            "LIA | promessa sposa di Aldo.",
            "ALDO | figlio di",
            "NINA | vecchia.",
        ],
    ),
    "braces that touch": (
        """
        UGO  }
        ALDO } figli di
        PIO  } Nina
        LIA   )
        ROSA  ) ancelle
        """,
        [
            *(f"{name} | figli di Nina" for name in ("UGO", "ALDO", "PIO")),
            *("LIA | ancelle", "ROSA | ancelle"),
        ],
    ),
    "a brace with its caption between the names": (
        "UGO   }\n      } pastori\nALDO  }\nLIA, ninfa",
        ["UGO | pastori", "ALDO | pastori", "LIA | ninfa"],
    ),
    "a brace that opens to the right": (
        "UGO, re\n        { Soldati\nCoro di { Pastori",
        ["UGO | re", "Coro di Soldati", "Coro di Pastori"],
    ),
    "ditto marks": (
        "UGO,  figlio di Nina\nALDO     »    » Rosa\nPIO   idem",
        ["UGO | figlio di Nina", "ALDO | figlio di Rosa", "PIO | figlio di Rosa"],
    ),
    "group headings": (
        "GUELFI\n\nUGO\nALDO, suo figlio\n\nFigli di Ugo:\nPIO\nLIA",
        ["UGO", "ALDO | suo figlio", "PIO | figli di Ugo", "LIA | figli di Ugo"],
    ),
    "a paragraph": (
        "UGO, re di Tessaglia; LIA, sua figlia; ALDO, amante\ndi Lia; NINA, vecchia.",
        ["UGO | re di Tessaglia", "LIA | sua figlia", "ALDO | amante di Lia", "NINA | vecchia."],
    ),
    "dot leaders and ages": (
        "UGO, medico . . . . anni 50\nLIA, sua figlia ....  »  18",
        ["UGO | medico anni 50", "LIA | sua figlia anni 18"],
    ),
    "columns of voices and singers": (
        """
        UGO, re ........ Basso ..... Sig. Pio Neri
        ALDO ...........   »   .....  »   Gino Bassi
        LIA, sua figlia  Soprano     Sig.ra Ada Verdi
        """,
        [
            "UGO | re | Basso | Sig. Pio Neri",
            "ALDO |  | Basso | Sig. Gino Bassi",
            "LIA | sua figlia | Soprano | Sig.ra Ada Verdi",
        ],
    ),
    "singers under the parts, then the chorus and the dancers": (
        """
        UGO, re di Tessaglia.
          Il Sig. Pio Neri di Bologna, virtuoso del
          Duca di Mantova.
        LIA, sua figlia.
          La Signora Ada Verdi.
        Coro di soldati.

        BALLERINI.
        Sig. Gino Bassi.
        Signora Rita Gialli.
        """,
        [
            "UGO | re di Tessaglia. |  | Il Sig. Pio Neri di Bologna, virtuoso del Duca di Mantova",
            "LIA | sua figlia. |  | La Signora Ada Verdi",
            "Coro di soldati.",
        ],
    ),
    "two columns of parts": (
        "UGO      LIA\nIL RE    UN MESSO\nPIO",
        ["UGO", "IL RE", "PIO", "LIA", "UN MESSO"],
    ),
    "a column of actors": (
        "UGO      PIO NERI\nLIA      ADA VERDI",
        ["UGO |  |  | PIO NERI", "LIA |  |  | ADA VERDI"],
    ),
    "gentlemen who are parts": (
        "Il signor UGO NERI\nLIA, sua figlia\nLa signora ADA VERDI\nPIO, servo",
        ["Il signor UGO NERI", "LIA | sua figlia", "La signora ADA VERDI", "PIO | servo"],
    ),
    "allegories that are no credits": (
        "PROLOGO\nLA MUSICA\nUGO, re\n\nLa musica è del Sig. Pio Neri.",
        ["PROLOGO", "LA MUSICA", "UGO | re"],
    ),
}


@pytest.mark.parametrize(("printed", "expected"), LAYOUTS.values(), ids=LAYOUTS)
def test_layout(page, printed, expected):
    assert rows(page("PERSONAGGI\n\n" + dedent(printed).strip("\n"))) == expected


@pytest.mark.parametrize(
    "heading", ["INTERLOCUTORI.", "_Le persone della favola_", "A T T O R I", "PERSONAGGI        ARTISTI"]
)
def test_heading(page, heading):
    assert rows(page(f"{heading}\n\nUGO, re\nLIA")) == ["UGO | re", "LIA"]


def test_a_cast_may_run_on_from_its_heading(page):
    assert rows(page("Personaggi: Ugo, re; Lia, sua figlia")) == ["Ugo | re", "Lia | sua figlia"]


def test_the_publishers_matter_and_a_table_of_contents_are_passed(page):
    work = page("""
        BIBLIOTECA TEATRALE

        LA TORRE
        DI CORINTO

        Dramma per musica

        Personaggi ..... 5
        Atto primo ..... 7

        PERSONAGGI

        UGO, re
        LIA

        La scena si finge in Corinto,
        e nei dintorni.

        Epoca: il 1300.
        """).works[0]
    assert (work.work_id, work.title, len(work.cast)) == ("opera", "LA TORRE DI CORINTO", 2)
    assert work.setting == "La scena si finge in Corinto, e nei dintorni. Epoca: il 1300."


def test_each_act_may_have_its_cast_and_setting(page):
    export = page("""
        PERSONAGGI DELL'ATTO PRIMO

        UGO
        LIA

        La scena è a Pisa.

        ATTO PRIMO

        UGO. Chi è che viene?

        PERSONAGGI DELL'ATTO SECONDO

        UGO, medico
        PIO

        La scena è a Lucca.
        """)
    assert rows(export) == ["UGO | medico", "LIA", "PIO"]
    assert export.works[0].setting == "La scena è a Pisa. La scena è a Lucca."


@pytest.mark.parametrize(
    "text",
    [
        "ARGOMENTO\n\nUgo fu un gran tiranno. La scena è in Corinto.\n\nATTORI\n\nUGO\nLIA",
        "ATTORI\n\nLa scena è in Corinto.\n\nUGO\nLIA",
        "ATTORI\n\nUGO\nLIA\n\nMUTAZIONI DI SCENE\n\nAtto primo\nGiardino.\n\nLa scena è in Corinto.",
    ],
)
def test_the_setting_is_found_where_it_is_printed(page, text):
    export = page(text)
    assert (export.works[0].setting, rows(export)) == ("La scena è in Corinto.", ["UGO", "LIA"])


def test_a_doubtful_cast_gets_a_warning_with_its_line(page):
    assert "line 3: no cast follows" in page("Prefazio\n\nATTORI\n\nLa scena è in Pisa.").notices[0]
    assert "line 1: a cast of one part" in page("ATTORI\n\nUGO, re").notices[0]
    cut = page("ATTORI\n\nUGO\nLIA\n\nQuesti due sono fratelli.\n\nPIO\nADA")
    assert "line 6: the cast is taken to end here" in cut.notices[0]


def test_a_page_with_nothing_is_refused_alone_and_named_in_a_folder(save, refusal, read):
    from corago_nlp.corpus.readers import read_export

    letter = save("Caro amico,\nti scrivo.\n", "in/letter.txt")
    assert "line 1 onwards: no cast under a heading" in refusal(letter)
    save("ATTORI\nUGO\nLIA\n", "in/opera.txt")
    save("ATTORI\nPIO\nADA\n", "in/README.txt")
    export = read_export([letter.parent])
    assert [work.work_id for work in export.works] == ["opera"]
    assert len(export.notices) == 1 and "letter.txt: passed over" in export.notices[0]


def test_no_line_is_read_beyond_the_opening_of_the_text():
    def lines():
        yield from text_lines("ATTORI\n\nUGO\nLIA\n\nLa scena è in Pisa." + TEXT * 3)
        raise AssertionError("read too far")

    assert len(read_front_matter(Pages(lines()), "opera.txt", "opera").drafts[0].roles) == 2


@pytest.mark.parametrize(
    ("caption", "expected"),
    [
        ("re di Tracia (tenore)", ("re di Tracia", "tenore", "")),
        ("sua figlia, mezzo soprano.", ("sua figlia", "mezzo soprano", "")),
        ("sua figlia. La signora Ada Verdi di Pisa.", ("sua figlia.", "", "La signora Ada Verdi di Pisa")),
        ("re, basso — Sig. Neri", ("re", "basso", "Sig. Neri")),
        ("figlia del Sig. Pio Neri", None),
        ("Signora di Mantova", None),
        ("amante del tenore", None),
        ("servo, buffo", None),
    ],
)
def test_voice_and_singer_leave_the_caption(caption, expected):
    assert split_performer(caption) == (expected or (caption, "", ""))


PIECES = [
    "UGO",
    "Lia",
    ", ",
    "figlio di ",
    " } ",
    "|",
    " » ",
    "idem",
    "\n",
    "\n\n",
    "   ",
    "....",
    "Sig. ",
    "-",
]
PIECES += ["ATTO I", "La scena è ", "(", ")", "_", "Coro", "ATTORI", ";", "\t", "12", ":", "{", "—", "tenore"]


@given(st.lists(st.sampled_from(PIECES), max_size=40))
def test_any_list_gives_named_parts_or_is_refused(pieces):
    try:
        part = read_front_matter(Pages(text_lines("ATTORI\n" + "".join(pieces))), "opera.txt", "opera")
    except NotAnExport as error:
        assert "no cast" in str(error)
    else:
        assert all(role.name and "\n" not in role.name + role.caption for role in part.drafts[0].roles)


def test_a_diplomatic_transcription_has_old_letters_and_leaf_numbers(page):
    export = page(
        "[A2v]\nINTERLOCVTORI\n\nNel Prologo.\nLa Fama.\n\n[c. A3r]\nNel Drama.\nVgo Rè.\n\nScena, Pisa."
    )
    assert (rows(export), export.works[0].setting) == (["La Fama.", "Vgo Rè."], "Scena, Pisa.")


def test_a_setting_may_follow_the_credits_and_need_no_formula(page):
    export = page(
        "ATTORI\n\nUGO\nLIA\n\nMaestro concertatore: Pio Neri.\n\nIn Sicilia. Oggi.\n\nEpoca: 1890."
    )
    assert (rows(export), export.works[0].setting) == (["UGO", "LIA"], "In Sicilia. Oggi. Epoca: 1890.")


def test_the_first_act_is_no_list_after_that_of_the_prologue(page):
    assert rows(page("PERSONAGGI DEL PROLOGO\n\nUGO\nLIA\n\nATTO I\n\nPIO. Ah\n\nADA. Oh")) == ["UGO", "LIA"]


def test_a_list_without_end_is_refused(save, refusal):
    assert "the cast runs over the limit" in refusal(save("ATTORI\n" + "UGO, re\n" * 5000, "long.txt"))
