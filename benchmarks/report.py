"""How the report copes with a large archive, in headless Chromium: python -m benchmarks.report"""

import argparse
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from selenium.webdriver import Chrome, ChromeOptions, ChromeService

from benchmarks.exports import generate
from benchmarks.related import annotated, enlarge
from corago_nlp.report.page import write_report

BROWSER, DRIVER = shutil.which("chromium"), shutil.which("chromedriver")

_VIEWS = (
    "words=a",
    "words=figlia+di",
    "character=ar&feature=regina",
    "area=Near+East&from=1800&to=1850",
    "time=action",
    "work=0-w000001",
    "view=ties",
    "view=reworkings",
    "view=word&word=Roma",
    "",
)
# Two frames on, the browser has drawn what the first one laid out.
_TIME_A_VIEW = """
const [view, done] = arguments, start = performance.now();
const drawn = () => requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now() - start)));
addEventListener("hashchange", drawn, { once: true });
location.hash = view;
"""
_WHEN_READY = """
const done = arguments[0], ready = () => !document.querySelector("[aria-busy]");
const wait = () => requestAnimationFrame(() => (ready() ? requestAnimationFrame(done) : wait()));
wait();
"""


def settle(browser: Chrome) -> None:
    """Wait until the page has unpacked its data and drawn its view."""
    browser.execute_async_script(_WHEN_READY)


@contextmanager
def chromium() -> Iterator[Chrome]:
    """Both paths are given, so that Selenium downloads nothing; and no name resolves."""
    if not (BROWSER and DRIVER):
        raise SystemExit("chromium and chromedriver are needed: apt-get install chromium chromium-driver")
    options = ChromeOptions()
    options.binary_location = BROWSER
    for flag in (
        "headless=new",
        "no-sandbox",
        "window-size=1360,1000",
        "host-resolver-rules=MAP * ~NOTFOUND",
    ):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with Chrome(options, ChromeService(DRIVER)) as browser:
        yield browser


def measure(folder: Path, browser: Chrome) -> dict[str, float]:
    start = time.process_time()
    report = write_report(folder)
    figures = {"write, s of CPU": time.process_time() - start, "size, MB": report.stat().st_size / 1e6}
    browser.get("about:blank")
    start = time.perf_counter()
    browser.get(report.as_uri())
    settle(browser)
    figures["open, s"] = time.perf_counter() - start
    return figures | {f"#{view}, ms": browser.execute_async_script(_TIME_A_VIEW, view) for view in _VIEWS}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--works", type=int, default=20_000)
    parser.add_argument("--annotated", type=int, default=500, help="the rest are renamed copies of these")
    options = parser.parse_args()
    sizes = options.annotated, options.works
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        run = annotated(generate(options.annotated), Path(scratch))
        small, large = (
            measure(enlarge(run, size, Path(scratch) / str(place)), browser)
            for place, size in enumerate(sizes)
        )
    print(f"{'works':<40}{sizes[0]:>9,}{sizes[1]:>9,}{'ratio':>9}")
    for name, figure in large.items():
        print(f"{name:<40}{small[name]:>9.1f}{figure:>9.1f}{figure / small[name]:>9.1f}")


if __name__ == "__main__":
    main()
