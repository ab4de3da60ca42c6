import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corago_nlp.nlp.dates.spans import find_spans

EXACT = {
    "1573": (1573, 1573),
    "nel 476": (476, 476),
    "l'anno 62": (62, 62),
    "l'anno 44 a.C.": (-44, -44),
    "nell’anno 48 av. Cristo": (-48, -48),
    "587 a. C.": (-587, -587),
    "l'anno 216 avanti G. C.": (-216, -216),
    "nel 480 prima dell'era volgare": (-480, -480),
    "300 anni prima della venuta di Cristo": (-300, -300),
    "trecento anni avanti Cristo": (-300, -300),
    "l'anno 79 dell'êra volgare": (79, 79),
    "nel 64 d.C.": (64, 64),
    "l'anno di grazia 1282": (1282, 1282),
    "l'anno di Roma 710": (-44, -44),
    "l'anno 753 dalla fondazione di Roma": (-1, -1),
    "l'anno 754 di Roma": (1, 1),
    "l'anno MDCXLII": (1642, 1642),
    "nel MCCCCLXXXXII": (1492, 1492),
    "M.DC.XL": (1640, 1640),
    "M. DCC. XXIV": (1724, 1724),
    "l'anno mille": (1000, 1000),
    "nel millesettecentottantanove": (1789, 1789),
    "nel mille e cinquecento ventisette": (1527, 1527),
    "giugno 1800": (1800, 1800),
    "il 14 luglio 1789": (1789, 1789),
    "il 1° di maggio del 1282": (1282, 1282),
    "24/8/1572": (1572, 1572),
    "nell'autunno dell'anno 1628": (1628, 1628),
    "sul finire del 1793": (1793, 1793),
    "dal 1792 al 1794": (1792, 1794),
    "dall'anno 1792 fino al 1794": (1792, 1794),
    "dal 1792 al '94": (1792, 1794),
    "dal 771 al 774": (771, 774),
    "fra il 1848 e il 1849": (1848, 1849),
    "1096–1099": (1096, 1099),
    "1815-16": (1815, 1816),
    "1815-6": (1815, 1816),
    "1799-01": (1799, 1801),
    "negli anni 1630 - 1631": (1630, 1631),
    "dal 58 al 50 a.C.": (-58, -50),
    "dal 27 a.C. al 14 d.C.": (-27, 14),
}
APPROXIMATE = {
    "verso il 1770": (1770, 1770),
    "1400 circa": (1400, 1400),
    "intorno al 1200": (1200, 1200),
    "verso il 900": (900, 900),
    "circa il 50 a.C.": (-50, -50),
    "nel 50 circa a.C.": (-50, -50),
    "poco dopo il 1815": (1815, 1815),
    "nel 17..": (1700, 1799),
    "18…": (1800, 1899),
    "182*": (1820, 1829),
    "secolo XVI": (1501, 1600),
    "nel XIV secolo": (1301, 1400),
    "sec. XVIII": (1701, 1800),
    "SECOLO XII": (1101, 1200),
    "secolo xvii": (1601, 1700),
    "il 15° secolo": (1401, 1500),
    "secolo XV°": (1401, 1500),
    "nel secolo decimosesto": (1501, 1600),
    "il secolo decimo ottavo": (1701, 1800),
    "nel duodecimo secolo": (1101, 1200),
    "nell'undicesimo secolo": (1001, 1100),
    "il primo secolo dell'era cristiana": (1, 100),
    "il I secolo a.C.": (-100, -1),
    "secolo IX a.C.": (-900, -801),
    "il terzo secolo di Roma": (-553, -454),
    "la fine del V secolo a.C.": (-420, -401),
    "la fine del secolo XV": (1481, 1500),
    "al declinare del secolo XVI": (1581, 1600),
    "sul principio del secolo XX": (1901, 1920),
    "nei primi anni del secolo XIII": (1201, 1220),
    "verso la metà del secolo XIV": (1341, 1360),
    "prima metà del Seicento": (1601, 1650),
    "nella seconda meta' del XVIII secolo": (1751, 1800),
    "l'ultimo quarto del Quattrocento": (1476, 1500),
    "nel Dugento": (1201, 1300),
    "nell'Ottocento": (1801, 1900),
    "il '700": (1701, 1800),
    "fine ’800": (1881, 1900),
    "la fine del 700": (1781, 1800),
    "sul finire del 1600": (1681, 1700),
    "secoli XV-XVI": (1401, 1600),
    "tra il XV e il XVI secolo": (1481, 1520),
    "fra il terzo e il secondo secolo a.C.": (-220, -181),
    "secolo XVII, seconda metà": (1651, 1700),
    "Settecento (prima metà)": (1701, 1750),
    "nel secolo XIV, verso la fine": (1381, 1400),
    "sec. XVI - ultimo quarto": (1576, 1600),
    "il V secolo a.C., sul principio": (-500, -481),
    "Secolo XIII. Prima metà": (1201, 1250),
    "tre secoli avanti Cristo": (-300, -201),
    "la fine del secolo XV e il principio del XVI": (1481, 1520),
    "dalla fine del Settecento ai primi dell'Ottocento": (1781, 1820),
}
NO_DATES = [
    "Atto I in Roma, atto II a Napoli, il 3° a Pisa, il quarto in mare.",
    "La reggia di Carlo V; ai tempi di Luigi XIV e di Giovanni XXII.",
    "Dalle ore 10 alle 12; sono le 11.30, poi le ore 1830.",
    "A 1200 metri sul mare, a 300 passi dal lago, a 1.500 miglia da Roma.",
    "Lisetta, di anni 18; il padre ha 60 anni.",
    "Il secondo atto due anni dopo; il terzo 100 anni dopo, 2 secoli prima, un secolo dopo.",
    "Il campo, con 1500 cavalieri, seicento fanti e mille schiavi.",
    "Il salone dei Cinquecento; lo sbarco dei Mille.",
    "L'anno 3 del regno di Dario, l'anno II della Repubblica, l'anno 170 dell'Egira.",
    "L'anno del mondo 3400; l'anno 2000 dalla creazione.",
    "In via Toledo, n. 1250, nella stanza 113.",
    "Il 14 luglio, dal 2 al 5 maggio.",
    "In quel secolo vi regnava la pace; nel secolo di Pericle; nel secolo i cavalieri.",
    "MI DICI DI CID",
    "Epoca: tempi mitici.",
    "Nel 700, o nel 48.",
    "Vent'anni dopo il 1815.",
    "Epoca: 9999. Secolo XXXV.",
    "",
]


def found(setting):
    return [(each.text, each.start, each.end, each.approximate) for each in find_spans(setting)]


@pytest.mark.parametrize("frame", ["{}", "A Pisa, sotto Carlo V. Epoca: {}; è notte.", "In Roma ({})"])
@pytest.mark.parametrize("text", EXACT | APPROXIMATE)
def test_a_date_gives_its_years_and_its_own_words(text, frame):
    assert found(frame.format(text)) == [(text, *(EXACT | APPROXIMATE)[text], text in APPROXIMATE)]


@pytest.mark.parametrize("setting", NO_DATES)
def test_other_numbers_are_no_dates(setting):
    assert found(setting) == []


@pytest.mark.parametrize(
    ("setting", "years"),
    [
        ("Il prologo nel 1339, il dramma nel 1363.", [(1339, 1339), (1363, 1363)]),
        ("Nel 1792 e nel 1815.", [(1792, 1792), (1815, 1815)]),
        ("Atto I: 1792 - Atto II: 1794", [(1792, 1792), (1794, 1794)]),
        ("Atto I - 1792; atto 2 - 1794", [(1792, 1792), (1794, 1794)]),
        ("Parigi 1830. Epoca 1830.", [(1830, 1830)]),
        ("Sotto Carlo V secolo XVI", [(1501, 1600)]),
        ("Sotto Carlo V - secolo XVI", [(1501, 1600)]),
        ("Luigi XIII - 1625", [(1625, 1625)]),
        ("Epoca 1800 - 14 giugno", [(1800, 1800)]),
        ("Nel 1500 a Cremona, nel 1600 a Como", [(1500, 1500), (1600, 1600)]),
        ("Nel 1848, a 20 miglia da Milano", [(1848, 1848)]),
        ("Il primo atto nel primo secolo e il secondo a Roma", [(1, 100)]),
        ("Nella Milano del 1848 la folla insorge", [(1848, 1848)]),
        ("Venezia, Settecento.", [(1701, 1800)]),
        ("Secolo XV, al tramonto.", [(1401, 1500)]),
        ("Secolo XV. Fine.", [(1401, 1500)]),
        ("Secolo XV, alla fine di un banchetto.", [(1401, 1500)]),
        ("Epoca: 79.", [(79, 79)]),
    ],
)
def test_neighbouring_numbers_stay_apart(setting, years):
    assert [(start, end) for _, start, end, _ in found(setting)] == years


def test_text_keeps_the_spacing_and_accents_of_the_source():
    text = unicodedata.normalize("NFD", "prima  metà\ndel\u00a0Seicento")
    assert found(f"Città… ﬁnta. Epoca: {text}.") == [(text, 1601, 1650, True)]


WORDS = sorted({word for text in [*EXACT, *APPROXIMATE, *NO_DATES] for word in text.split()})


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=12).map(" ".join))
def test_any_text_gives_ordered_years_cut_from_it(setting):
    for text, start, end, _ in found(setting):
        assert text in setting
        assert start <= end
        assert 0 not in (start, end)
