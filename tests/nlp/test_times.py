"""The present, named eras, and years that are not the action's. The work is of 1890 unless said."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.dates.era_tables import bundled_eras
from corago_nlp.nlp.dates.setting import find_times

GAZETTEER = Gazetteer()
NOW = (1890, 1890)

PRESENT = """Epoca presente|EPOCA PRESENTE|Epoca: attuale|Epoca — Presente|Epoca, la presente
Tempo attuale|Oggi|Nella nostra epoca
Oggidì|Oggi giorno|Ai nostri giorni|A' dì nostri|Ai nostri dì|A’ giorni nostri|Nei tempi presenti|Attualità
Epoca moderna|Tempi moderni|Epoca contemporanea|L'azione è contemporanea|L'epoca è la nostra
L'epoca dell'azione è la presente|Al giorno d'oggi|Ai tempi d'oggi|Nell'anno corrente|Ai tempi che corrono
Al presente|Presente|Tempo: ora|Epoca quasi contemporanea|L'azione è del giorno|In questi ultimi anni
Nella presente età|Epoca. Presente|Contemporanea|Epoca recente"""
PRESENT_IN_A_SENTENCE = [
    "L'azione si svolge oggi a Bergamo.",
    "Oggi, in una città di mare.",
    "Oggi in Toscana.",
    "A Verona oggi.",
    "L'azione ha luogo ai giorni nostri in un paese del Lazio.",
    "La scena è in un villaggio che guarda il mare, ai nostri giorni.",
    "La scena è in un borgo che domina il lago - Epoca presente",
    "In una città che non si nomina ai giorni nostri.",
    "Nella Napoli d'oggi.",
    "Nella Roma contemporanea.",
    "Epoca presente a Milano.",
    "L'azione è dei nostri giorni.",
    "Una villa del Settecento, sul Brenta. Oggi.",
    "Salotto in stile Luigi XV. Epoca presente; oggi.",
    "Sala con mobili dell'epoca di Luigi XVI. Tempo presente.",
    "Epoca attuale. Rappresentata la prima volta a Torino, dalla Comp. di G. Rossi, il 3 marzo 1891.",
    "Scritta per la Compagnia Reale. Oggi.",
]
YEARS = {
    "A Ferrara, ai tempi di Lucrezia Borgia.": [(1502, 1519)],
    "Rouen. Regno di Enrico V d'Inghilterra.": [(1413, 1422)],
    "Nantes, al tempo della rivoluzione francese.": [(1789, 1799)],
    "A Parigi, durante la Rivoluzione.": [(1789, 1799)],
    "Sotto Luigi decimoquarto.": [(1643, 1715)],
    "Regnando Luigi Decimo Quinto.": [(1715, 1774)],
    "Epoca Luigi XV.": [(1715, 1774)],
    "Epoca: regno di Luigi 13°.": [(1610, 1643)],
    "L'AZIONE È IN PARIGI, SOTTO IL REGNO DI LUIGI XI.": [(1461, 1483)],
    "Napoli, sotto la regina Giovanna seconda.": [(1414, 1435)],
    "Roma, imperante Diocleziano.": [(284, 305)],
    "A Capri, ai tempi dell'imperatore Tiberio.": [(14, 37)],
    "Roma, sotto l'impero di Tito.": [(79, 81)],
    "In Roma, sotto il pontificato di papa Sisto Quinto.": [(1585, 1590)],
    "Venezia, sotto il doge Francesco Foscari.": [(1423, 1457)],
    "Gli ultimi anni del regno di Luigi XV.": [(1715, 1774)],
    "In Gallia, al tempo di Giulio Cesare.": [(-59, -44)],
    "Milano, al tempo di Napoleone.": [(1799, 1815)],
    "Epoca: medioevale.": [(476, 1492)],
    "Un castello. Medio-evo.": [(476, 1492)],
    "Sul finire del medio evo.": [(476, 1492)],
    "Nel periodo napoleonico.": [(1796, 1815)],
    "Età feudale.": [(800, 1400)],
    "In Palestina, all'epoca delle Crociate.": [(1096, 1291)],
    "Parigi, Secondo Impero.": [(1852, 1870)],
    "Firenze, durante l'assedio di Firenze.": [(1529, 1530)],
    "Alla vigilia della Rivoluzione francese.": [(1789, 1789)],
    "Ad Argo, dopo la guerra di Troia.": [(-1184, -1184)],
    "Nella Firenze di Lorenzo il Magnifico.": [(1469, 1492)],
    "Epoca: Rinascimento italiano.": [(1400, 1600)],
    "Regnando Vittorio Amedeo II di Savoia.": [(1675, 1730)],
    # Namesakes
    "Parigi, sotto Carlo V.": [(1364, 1380)],
    "Toledo, sotto Carlo Quinto.": [(1516, 1556)],
    "A Fontainebleau, regnando Francesco I.": [(1515, 1547)],
    "A Sorrento, regnando Francesco I.": [(1825, 1830)],
    "Sotto Francesco I de' Medici.": [(1574, 1587)],
    "Ai tempi di Alfonso I d'Este.": [(1505, 1534)],
    "A Parigi, sotto Carlo II, re di Spagna.": [(1665, 1700)],
    "Londra, al tempo della Restaurazione.": [(1660, 1688)],
    "Durante la Restaurazione inglese.": [(1660, 1688)],
    "Lecco, durante la dominazione spagnuola.": [(1535, 1706)],
    "Secolo XI, sotto Enrico IV.": [(1001, 1100), (1056, 1106)],
    # Beside a date
    "Parigi, nel 1793, durante il Terrore.": [(1793, 1793)],
    "Sotto Luigi XIV (1660).": [(1660, 1660)],
    "Secolo XIII, sotto Luigi XIV.": [(1201, 1300)],
    "Il prologo nel 1780, il dramma sotto il Direttorio.": [(1780, 1780), (1795, 1799)],
    "Il primo atto nel 1859, gli altri oggi.": [(1859, 1859), NOW],
    "Dal 1860 ai giorni nostri.": [(1860, 1890)],
    "Dal 1848 ad oggi.": [(1848, 1890)],
    "Epoca presente (1885).": [(1885, 1885)],
    "A Bisanzio, la Istanbul d'oggi, nel 532.": [(532, 532)],
    # Counted from the work's year
    "Sul finire del secolo passato.": [(1781, 1800)],
    "Nella prima metà del nostro secolo.": [(1801, 1850)],
    "Nello scorso secolo.": [(1701, 1800)],
    "Trent'anni fa.": [(1860, 1860)],
    "Milano, nel '48.": [(1848, 1848)],
    "Napoli, nel '99.": [(1799, 1799)],
    "Dal 1792 al '94.": [(1792, 1794)],
    # Among years that are not the action's
    "Venezia, 1750. Prima rappresentazione: Roma. Teatro Valle. 4 maggio 1890.": [(1750, 1750)],
    "Recitata a Pisa nel 1888. Siena, 1555.": [(1555, 1555)],
    "Scritta in versi. L'azione è in Lucca nel 1320.": [(1320, 1320)],
    "(Seconda edizione) Mantova, 1630.": [(1630, 1630)],
    "La scena è rappresentata in Pisa nel 1406.": [(1406, 1406)],
    "La scena rappresenta una piazza di Pisa nel 1406.": [(1406, 1406)],
    "Milano, nel ridotto del teatro alla Scala, nel 1831.": [(1831, 1831)],
    "Nella tipografia di Aldo, a Venezia, nel 1500.": [(1500, 1500)],
    "Torino, 1889.": [(1889, 1889)],
}
NONE = [
    "A Bisanzio, oggi Istanbul.",
    "Ad Agrigento (oggi Girgenti), presso l'odierna Licata.",
    "A Nizza, oggi in Francia.",
    "Nel luogo dove ai nostri giorni sorge la stazione.",
    "In un castello che si vede ancora oggi.",
    "Un salotto moderno; mobili moderni. Il re è presente.",
    "Salotto moderno.",
    "È giorno. Presente il notaio.",
    "La presente commedia si finge in una casa di moderna costruzione.",
    "Il secondo atto è in epoca contemporanea al primo.",
    "Molto prima dei nostri giorni.",
    "La reggia di Nerone; la corte di Luigi XIV; sotto le mura di Adriano.",
    "Nel palazzo dei Medici, in piazza del Risorgimento, nel campo dei Crociati.",
    "A Tunisi, nel Consolato. Nell'impero romano.",
    "In giardino, sotto il tasso, durante i vespri.",
    "Al tempo di Claudio Monteverdi, di Elisabetta di Valois, sotto Costantino V.",
    "Sotto Giacomo I d'Aragona.",
    "A Stoccolma, sotto Enrico III.",
    "A Pietroburgo, durante la rivoluzione.",
    "Durante la rivoluzione polacca.",
    "Vent'anni dopo la battaglia di Legnano.",
    "Durante la guerra mondiale.",
    "Nei tempi eroici. Epoca imprecisata.",
    "Rappresentata per la prima volta al Teatro Gerbino di Torino la sera del 12 marzo 1887.",
    "Milano, Teatro Manzoni, 12 marzo 1890.",
    "Milano, 1890, Fratelli Treves editori.",
    "Copyright 1901 by G. Ricordi. © 1902.",
    "A mia madre dedico questo lavoro. Napoli, aprile 1885.",
    "Dedicata a S. M. la Regina nel 1889.",
    "In casa di un veterano del 1859, in un palazzo costruito nel 1600.",
]


def times(setting, year=1890):
    return find_times(setting, year, bundled_eras(), GAZETTEER)


def years(setting, year=1890):
    return [(each.start, each.end) for each in times(setting, year)]


@pytest.mark.parametrize("words", PRESENT.replace("\n", "|").split("|"))
def test_the_present_is_the_year_of_the_work(words):
    [found] = times(f"La scena è in Lodi. {words}.")
    assert (found.start, found.end, found.approximate, found.rule) == (*NOW, True, "present")
    assert words.endswith(found.text) and len(words) - len(found.text) <= len("In ")


@pytest.mark.parametrize("setting", PRESENT_IN_A_SENTENCE)
def test_the_present_is_found_among_other_words(setting):
    assert years(setting) == [NOW]


def test_with_no_year_the_present_has_no_years_and_nothing_is_counted():
    assert years("Epoca presente.", None) == [(None, None)]
    assert years("Nel secolo scorso, vent'anni fa, nel '48.", None) == []


@pytest.mark.parametrize("setting", YEARS)
def test_a_setting_gives_the_years_of_its_action(setting):
    assert years(setting) == YEARS[setting]
    assert not any(each.warning for each in times(setting))


@pytest.mark.parametrize("setting", NONE)
def test_what_is_not_the_time_of_the_action_gives_nothing(setting):
    assert times(setting) == []


def test_a_reign_keeps_its_cue_and_its_qualifier():
    [found] = times("In Fiandra, ai tempi di Filippo II di Spagna, d'inverno.")
    assert (found.text, found.rule, found.approximate) == ("ai tempi di Filippo II di Spagna", "reign", True)


@pytest.mark.parametrize(
    ("setting", "warning"),
    [("Sotto Enrico IV.", "may also mean 1056 to 1106"), ("Lisbona, sotto Giuseppe I.", "ruler of Austria")],
)
def test_a_doubt_is_said(setting, warning):
    assert warning in times(setting)[0].warning


def test_every_land_of_the_table_is_in_the_gazetteer():
    lands = {era.land for eras in bundled_eras().named.values() for era in eras}
    assert lands - {place.title for place in core_places()} <= {""}


WORDS = sorted({word for text in [*YEARS, *NONE, *PRESENT_IN_A_SENTENCE] for word in text.split()})


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=12).map(" ".join))
def test_any_text_gives_ordered_years_cut_from_it(setting):
    for found in times(setting):
        assert found.text and found.text in setting
        assert found.start <= found.end
