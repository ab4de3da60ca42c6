import codecs
import csv
import json
from dataclasses import replace
from pathlib import Path
from tempfile import mkdtemp
from urllib.parse import urlencode

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.support.wait import WebDriverWait

from benchmarks.exports import write_export
from benchmarks.report import BROWSER, DRIVER, chromium, settle
from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers import read_export
from corago_nlp.pipeline.annotate import annotate
from corago_nlp.report.page import write_report

EXAMPLES = Path(__file__).parents[2] / "examples"
# Tags and entities that the readers do not remove, and a browser would obey.
MARKUP = (
    "</script><script>document.title='run'</script><!--<script><image src=x onerror=alert(1)> $data &lt 𝄞"
)
LINES = (
    ("ORONTE", "re di Siria"),
    ("LICORI", "creduta figlia d'Oronte, amante occulta di Tirsi"),
    ("TIRSI", "figlio di Perilao, già sposo di Clori"),
    ("CLORI", "amata da Oronte"),
    ("<q>MOMO</q>", f"servo d'Oronte, {MARKUP}"),
)


@pytest.fixture(scope="session")
def markup():
    return MARKUP


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """The examples, a work with every status and with markup in every field, and an undated one."""
    folder = tmp_path_factory.mktemp("report")
    cast = tuple(Character(f"odd.{number}", number, *line) for number, line in enumerate(LINES, 1))
    odd = Work("a&b #1", f"Oronte {MARKUP}", "1820", f"La scena è in Venezia. {MARKUP}", cast)
    works = read_export([EXAMPLES / "characters.csv", EXAMPLES / "works.csv"], None, None).works
    write_export([*works, odd, replace(odd, work_id="bare", title="", year="", setting="", cast=())], folder)
    annotate(folder / "characters.csv", folder / "works.csv", out=folder / "out")
    write_report(folder / "out")
    return folder / "out"


class Page:
    def __init__(self, browser, report):
        self.browser, self.report = browser, report

    def open(self, **view):
        self.browser.get("about:blank")
        self.browser.get(f"{self.report.as_uri()}#{urlencode(view)}")
        self.settle()

    def settle(self):
        settle(self.browser)

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)"
        return self.browser.execute_script(script, selector)

    def type(self, **fields):
        for name, text in fields.items():
            self.one(f"#{name}").send_keys(text)
        self.settle()

    def press(self, *keys, holding=None):
        actions = ActionChains(self.browser)
        if holding:
            actions.key_down(holding).send_keys(*keys).key_up(holding).perform()
        else:
            actions.send_keys(*keys).perform()
        self.settle()

    @property
    def focused(self):
        return self.browser.switch_to.active_element

    @property
    def titles(self):
        return self.texts("#results a[data-work]")

    def click(self, selector, text=""):
        """The first that fits and has this text."""
        found = self.browser.find_elements("css selector", selector)
        next(each for each in found if text in each.get_property("textContent")).click()
        self.settle()

    def column(self, header, within="#results"):
        return self.texts(f"{within} td[data-label='{header}']")

    def saved(self, folder, button="#save", delimiter=","):
        """The rows of the file that the button downloads."""
        folder = Path(mkdtemp(dir=folder))
        self.browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(folder)}
        )
        self.one(button).click()
        path = WebDriverWait(self.browser, 60, 0.1).until(lambda _: next(folder.glob("*.csv"), None))
        assert path.read_bytes().startswith(codecs.BOM_UTF8)
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file, delimiter=delimiter))

    def requests(self):
        events = (json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance"))
        return [e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"]


@pytest.fixture(scope="session")
def browser():
    if not (BROWSER and DRIVER):
        pytest.skip("needs chromium and chromedriver")
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser, folder):
    """No test may leave an error in the console, and whatever the page's policy blocks is logged there."""
    page = Page(browser, folder / "report.html")
    page.open()
    yield page
    assert browser.get_log("browser") == []
