import pytest

from corago_nlp.gazetteers.user_table import read_gazetteers
from corago_nlp.support.errors import InputError

# Format 1, which every later release must open.
TABLE = """names,dbpedia,lat,lon,kind,parent,demonyms,era,weight,format
Roccaspina|Rocca Spina,,43.5,11.25,city,Tuscany,roccaspinese,modern,2,1
Tebe,"http://dbpedia.org/resource/Thebes,_Egypt",,,,,,,,1
Città del Sole,The City of the Sun,,,mythical,,,,,
"""


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    path = tmp_path_factory.mktemp("gazetteer") / "own.csv"
    path.write_text(TABLE, encoding="utf-8")
    return (path,)


def test_a_new_place_and_its_people(rows, own):
    place, people = rows("La scena è in Rocca Spina.", "CECCO | oste roccaspinese", gazetteers=own)
    assert (place.place, place.lat, place.lon, place.dbpedia) == ("Roccaspina", 43.5, 11.25, "")
    assert (place.coordinates_from, place.link_from) == ("user", "")
    assert place.region.startswith("Tuscany | Italy")
    assert (people.kind, people.place) == ("demonym", "Roccaspina")


def test_the_users_entry_wins_and_takes_what_it_lacks_from_the_core(rows, own):
    row = rows("La scena è in Tebe, in Beozia.", gazetteers=own)[0]
    assert (row.place, row.link_from, row.candidates) == ("Thebes, Egypt", "user", "")
    assert row.lat == pytest.approx(25.7, abs=0.1)


def test_it_wins_over_a_qualified_name_of_the_core(rows, tmp_path):
    (path := tmp_path / "own.csv").write_text("name,lat,lon\nAlessandria,1,2\n")
    assert rows("La scena è in Alessandria d'Egitto.", gazetteers=(path,))[0].lat == 1


def test_a_name_of_common_words(rows, own):
    (row,) = rows("La scena è nella Città del Sole.", gazetteers=own)
    assert (row.dbpedia, row.lat) == ("http://dbpedia.org/resource/The_City_of_the_Sun", None)


def test_a_table_from_an_italian_spreadsheet(tmp_path):
    (path := tmp_path / "own.csv").write_text("Name;Latitude;Longitude\r\nForlì;44,22;-12,04\r\n", "utf-16")
    (place,), _ = read_gazetteers([path])
    assert (place.names, place.point) == (("Forlì",), (44.22, -12.04))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("town,lat,lon\nA,1,2", "no header row with a column names"),
        ("names,north,east\nAdria,1,2", "no column dbpedia, lat or lon"),
        ("names,lat,lon\nAdria,1,", "row 2: one coordinate alone"),
        ("names,lat,lon\nAdria,91,0", "row 2: lat '91' is not a decimal number from -90 to 90"),
        ("names,lat,lon\nAdria,1,nan", "lon 'nan' is not"),
        ("names,lat,lon\n,1,2", "row 2: no name"),
        ("names,kind\nAdria,town", "unknown kind 'town'; use one of site, city"),
        ("names,parent\nAdria,Toscana", "unknown parent 'Toscana'"),
        ("names,dbpedia\nAdria,https://example.org/Adria", "is not in DBpedia"),
        ("names,dbpedia,format\nAdria,Adria,2", "format 2 is from a later corago-nlp"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(tmp_path, table, message):
    (path := tmp_path / "own.csv").write_text(table + "\n")
    with pytest.raises(InputError, match=message):
        read_gazetteers([path])
