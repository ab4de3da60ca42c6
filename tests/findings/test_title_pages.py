"""Title pages as a kind of finding. The rules' own examples are beside the rules."""

import csv

import pytest

from corago_nlp import annotate

PAGE = "Nerina, farsa giocosa da rappresentarsi nel {} il carnovale 1791. Musica di Ugo Valmarana"


def annotated(tmp_path, *pages, **options):
    path = tmp_path / "pages.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("work_id", "title_page"), *enumerate(pages)])
    return annotate(path, **options)


def values(result):
    return dict(zip(result.title_pages.field, result.title_pages.value, strict=True))


def test_a_title_page_is_enough_input(tmp_path):
    result = annotated(tmp_path, PAGE.format("Teatro Sociale di Rovigo"))
    assert values(result) == {
        **{"title": "Nerina", "genre": "farsa giocosa", "theatre": "Teatro Sociale", "city": "Rovigo"},
        **{"season": "carnevale", "year": "1791", "composer": "Ugo Valmarana"},
    }
    assert result.places[["source", "place", "link_from"]].values.tolist() == [
        ["title_page", "Rovigo", "core"]
    ]


@pytest.mark.parametrize(
    ("theatre", "expected"),
    [("Teatro Grimani di S. Gio. Grisostomo", [["Venice", "theatre"]]), ("Teatro Apollo", [])],
)
def test_a_known_theatre_gives_its_city_as_inferred(tmp_path, theatre, expected):
    result = annotated(tmp_path, PAGE.format(theatre))
    assert result.places[["place", "link_from"]].values.tolist() == expected
    assert "city" not in values(result)


def test_a_dedicatee_gives_no_place_and_no_tie(tmp_path):
    result = annotated(tmp_path, "Nerina, dramma. Dedicato a Ferdinando duca di Mantova, figlio di Carlo")
    assert set(values(result)) == {"title", "genre"}
    assert result.places.empty and result.relations.empty and result.features.empty


def test_a_maintainers_word_is_known_in_title_pages_alone(tmp_path):
    (rules := tmp_path / "rules").mkdir()
    (rules / "words.csv").write_text("lemma,gender,class\nballata,f,title_page genre\n", encoding="utf-8")
    page = "Nerina, ballata per musica"
    assert "genre" not in values(annotated(tmp_path, page))
    assert values(annotated(tmp_path, page, rules=rules))["genre"] == "ballata per musica"


def test_a_printed_title_page_needs_no_cast(tmp_path):
    page = tmp_path / "nerina.txt"
    page.write_text(
        "NERINA\n\nFARSA GIOCOSA\n\nDa rappresentarsi in Lucca\nl'autunno 1791.\n\nMILANO\n", "utf-8"
    )
    assert values(annotate(page)) == {
        **{"title": "NERINA", "genre": "FARSA GIOCOSA"},
        **{"city": "Lucca", "season": "autunno", "year": "1791"},
    }


def test_a_curator_corrects_a_value_and_a_rejected_city_is_not_published(tmp_path, cli):
    out = tmp_path / "out"
    annotated(tmp_path, PAGE.format("Teatro Sociale di Rovigo"), out=out)
    with (out / "title-pages.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    edits = {"year": {"value": "1792"}, "city": {"decision": "no"}}
    with (out / "title-pages.csv").open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(row | edits.get(row["field"], {}) for row in rows)
    assert cli("review", out, "--curator", "ada").returncode == 0
    assert cli("publish", out, "--include-unreviewed").returncode == 0
    with (out / "published-title-pages.csv").open(encoding="utf-8-sig", newline="") as file:
        published = {row["field"]: row["value"] for row in csv.DictReader(file)}
    assert published["year"] == "1792" and "city" not in published
    assert "resource/Rovigo" not in (out / "published.ttl").read_text("utf-8")


def test_explain_shows_the_rules_and_the_facts(cli):
    shown = cli("explain", "--title-page", PAGE.format("Teatro di Lucca")).stdout
    assert "composer = Ugo Valmarana" in shown and "page-composer" in shown
