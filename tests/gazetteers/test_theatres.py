import pytest

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.theatres import theatre_named, theatres


@pytest.mark.parametrize(
    ("text", "city", "key"),
    [
        ("Teatro Grimani di S. Gio. Grisostomo", "", "venezia-san-giovanni-grisostomo"),
        ("famosissimo Theatro Grimano di S. Gio: Ghrisostomo [!]", "", "venezia-san-giovanni-grisostomo"),
        ("Teatro Grimano à SS. Giouanni, e Paulo", "Venetia", "venezia-santi-giovanni-paolo"),
        ("Teatro Grimani", "", "venezia-grimani"),
        ("teatro Giustiniani in S. Moise'", "", "venezia-san-moise"),
        ("Teatro di Sant’Angelo", "Venice", "venezia-sant-angelo"),
        ("Teatro in S. Bendetto", "", "venezia-san-benedetto"),
        ("Gran Teatro La fenice", "", "venezia-fenice"),
        ("Teatro La Fenice", "Senigallia", "senigallia-fenice"),
        ("Teatro Malibran a S. Gio. Grisostomo", "", "venezia-malibran"),
        ("Nosocomio Pauperum Derelictorum", "", "venezia-ospedale-derelitti"),
        ("I. R. Teatro alla Scala di Milano", "", "milano-scala"),
        ("Teatro Re in San Salvatore", "", "milano-re"),
        ("Teatro alla Valle degli ill.mi sig. Capranica", "", "roma-valle"),
        ("Teatro dell'ill.mo sig. Capranica", "", "roma-capranica"),
        ("Teatro Apollo", "Roma", "roma-apollo"),
        ("Teatro Apollo in Venezia", "", "venezia-apollo"),
        ("Nuovo Real Teatro di S. Carlo", "Napoli", "napoli-san-carlo"),
        ("Teatro di S. Carlo", "Lisbona", "lisbona-sao-carlos"),
        ("Teatro dell'illustriss. Pubblico", "Reggio", "reggio-emilia-pubblico"),
        ("King's Theatre in the Hay-Market", "London", "londra-king-s-haymarket"),
    ],
)
def test_a_theatre_is_known_by_its_spellings(text, city, key):
    assert theatre_named(text, city).key == key


@pytest.mark.parametrize(
    ("text", "city"),
    [
        *((f"Teatro {name}", "") for name in ("Apollo", "Nuovo", "Sociale", "Regio", "di Corte", "S. Carlo")),
        ("Oratorio della Congregazione di S. Filippo Neri", ""),
        ("Regio Teatro Pubblico", ""),
        ("Teatro alla Scala", "Torino"),
        ("Teatro La Fenice di Trieste", ""),
        ("Chiesa di S. Samuele", ""),
        ("Nuovo Real Teatro", "Napoli"),
        ("Teatro", "Venezia"),
        ("", ""),
    ],
)
def test_a_shared_or_foreign_name_is_no_known_theatre(text, city):
    assert theatre_named(text, city) is None


def test_each_theatre_has_its_own_key_a_known_city_and_is_found_by_its_name():
    cities = {name for place in core_places() for name in place.names}
    assert len({each.key for each in theatres()}) == len(theatres())
    assert [each for each in theatres() if each.city not in cities] == []
    assert [each for each in theatres() if theatre_named(each.name, each.city) != each] == []
