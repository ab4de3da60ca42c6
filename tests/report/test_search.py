import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

NEAR_EAST = ["Ciro in Babilonia", "Mosè in Egitto", "Semiramide", "Nabucco", "I Lombardi alla prima crociata"]


def choose(page, control, value):
    Select(page.one(f"#{control}")).select_by_value(value)
    page.settle()


def test_operas_of_1800_to_1850_set_in_the_near_east(page):
    page.type(area="near east", to="1850", **{"from": "1800"})
    assert page.titles == NEAR_EAST
    assert page.texts("#results li:first-child dt") == ["Setting", "Premiere"]
    assert page.texts("#results li:first-child mark") == ["Babilonia", "1812"]
    assert page.one("#question").text == "Works first staged or printed in 1800 to 1850, set in near east."


def test_years_can_mean_the_time_of_the_action(page):
    page.type(to="1850", **{"from": "1801"})
    choose(page, "time", "action")
    assert page.titles == ["La traviata", "La bohème"]
    page.open(time="action", to="-500", area="Babilonia")
    assert page.titles == ["Ciro in Babilonia", "Semiramide", "Nabucco"]


def test_a_place_of_a_character_is_no_setting(page):
    page.type(area="Siria")
    assert not any(title.startswith("Oronte") for title in page.titles)
    choose(page, "source", "caption")
    assert "ORONTE re di Siria" in page.texts("#results dd")


@pytest.mark.parametrize(
    ("fields", "titles", "field", "hit"),
    [
        ({"words": "BOHEME"}, ["La bohème"], "Title", "bohème"),
        ({"words": "ellesp"}, ["Il Xerse"], "Setting", "Ellesponto"),
        ({"words": '"maestro di nerone"'}, ["L'incoronazione di Poppea"], "Cast", "maestro di Nerone"),
        ({"character": "lindoro"}, ["Il barbiere di Siviglia"], "Character", "Lindoro"),
        ({"feature": "filosofo"}, ["L'incoronazione di Poppea", "La bohème"], "Feature", "filosofo"),
        ({"feature": "figlia", "character": "asteria"}, ["Tamerlano", "Bajazet"], "Character", "ASTERIA"),
    ],
)
def test_a_search_shows_the_field_that_matched(page, fields, titles, field, hit):
    page.type(**fields)
    assert page.titles == titles
    assert (page.texts("#results dt")[0], page.texts("#results mark")[0]) == (field, hit)


def test_character_and_feature_mean_one_person_and_re_is_not_regina(page):
    page.open(character="romilda", feature="re")
    assert page.titles == []
    page.open(character="semiramide", feature="re")
    assert page.titles == []
    page.open(character="semiramide", feature="regina")
    assert page.titles == ["Semiramide"]


@pytest.mark.parametrize(
    ("view", "titles"),
    [
        ({"character": "figaro, bartolo"}, ["Le nozze di Figaro", "Il barbiere di Siviglia"]),
        ({"character": "Figaro; Bartolo, Lindoro,"}, ["Il barbiere di Siviglia"]),
        ({"character": "figaro, tamerlano"}, []),
        ({"character": "figaro, figaro"}, []),
        ({"character": "asteria, tamerlano", "feature": "figlia"}, ["Tamerlano", "Bajazet"]),
        ({"character": "tamerlano, asteria", "feature": "figlia"}, []),
    ],
)
def test_several_characters_are_different_roles_of_one_work(page, view, titles):
    page.type(**view)
    assert page.titles == titles


def test_an_unknown_area_says_so_and_clear_undoes_it(page):
    page.type(area="Laputa")
    assert page.titles == []
    assert "No place" in page.one("#question").text
    page.one("#clear").click()
    assert page.one("#count").text == "28 works"


def test_the_map_filters_the_timeline(page):
    page.one("#markers [aria-label^='Scotland']").click()
    assert page.titles == ["Lucia di Lammermoor"]
    assert page.texts("#bars title") == ["1830 to 1839: 1 work"]
    page.one("#unpick").click()
    assert len(page.titles) == 28


def test_the_timeline_filters_the_map(page):
    page.one("#bars [data-key='1870']").click()
    assert page.titles == ["Aida"]
    places = " ".join(page.texts("#markers title"))
    assert "Memphis" in places
    assert "Paris" not in places


def test_dragging_chooses_years_and_moves_the_map(page):
    first, last = (page.one(f"#bars [data-key='{year}']") for year in (1720, 1760))
    ActionChains(page.browser).drag_and_drop(first, last).perform()
    assert [page.one(each).get_property("value") for each in ("#from", "#to")] == ["1720", "1769"]
    marker, before = page.one("#markers > g"), page.one("#land").get_attribute("transform")
    ActionChains(page.browser).drag_and_drop_by_offset(marker, 40, 0).perform()
    page.settle()
    assert page.one("#land").get_attribute("transform") != before
    assert not page.one("#unpick").is_displayed()


def test_a_marker_lies_on_the_land_or_sea_that_it_names(page):
    is_on_land = """const { x, y, width, height } = arguments[0].getBoundingClientRect();
        return document.elementsFromPoint(x + width / 2, y + height / 2).some((each) => each.id === "land")"""
    page.open(words="mose")
    for name, expected in (("Egypt", True), ("Red Sea", False)):
        assert (
            page.browser.execute_script(is_on_land, page.one(f"#markers [aria-label^='{name}']")) is expected
        )


def tab_to(page, selector):
    for _ in range(25):
        page.press(Keys.TAB)
        if page.browser.execute_script("return document.activeElement.matches(arguments[0])", selector):
            return
    pytest.fail(f"Tab never reaches {selector}")


def test_everything_works_by_keyboard(page):
    tab_to(page, "#area")
    page.press("Near East")
    tab_to(page, "#markers > g")
    first = page.focused.get_attribute("data-key")
    page.press(Keys.RIGHT, Keys.ENTER)
    assert page.focused.get_attribute("data-key") != first
    assert page.focused.get_attribute("aria-pressed") == "true"
    page.press(Keys.SPACE)
    tab_to(page, "#bars > g")
    page.press(Keys.RIGHT * 3, Keys.ENTER, Keys.RIGHT * 2)
    page.press(Keys.ENTER, holding=Keys.SHIFT)
    assert page.titles == NEAR_EAST
    tab_to(page, "#results a")
    page.press(Keys.ENTER)
    assert (page.focused.get_attribute("id"), page.focused.text) == ("work-title", NEAR_EAST[0])
    page.press(Keys.ESCAPE)
    assert not page.one("#work").is_displayed()
    assert (page.focused.tag_name, page.focused.text) == ("a", NEAR_EAST[0])


def test_a_view_survives_reloading_and_back(page):
    page.type(words="xerse")
    page.one("#results a").click()
    page.one("#work-related a").click()
    page.browser.refresh()
    page.settle()
    assert (page.titles, page.one("#work-title").text) == (["Il Xerse"], "Serse")
    page.browser.back()
    page.settle()
    assert page.one("#work-title").text == "Il Xerse"


def test_a_damaged_address_is_ignored(page):
    page.open(view="constructor", time="never", source="x", to="soon", work="none")
    assert len(page.titles) == 28
