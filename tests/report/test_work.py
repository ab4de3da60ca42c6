import shutil
from dataclasses import replace
from urllib.parse import urlencode

from benchmarks.related import enlarge
from corago_nlp.findings.kind import Findings
from corago_nlp.output.run_folder import read_run
from corago_nlp.report.page import page_of, write_report

ODD = "a&b #1"


def test_evidence_is_marked_in_the_line_that_states_it(page):
    page.open(work=ODD)
    assert page.texts("#work-cast li:nth-child(1) mark.place") == ["Siria"]
    assert page.texts("#work-cast li:nth-child(1) mark.relation") == []
    assert page.texts("#work-cast li:nth-child(4) mark.relation") == ["amata da Oronte"]
    assert page.texts("#work-cast li:nth-child(5) mark.relation") == ["servo d'Oronte"]
    assert page.texts("#work-setting mark.place") == ["Venezia"]
    assert "Venice" in page.texts("#work-places a")


def test_every_status_has_its_own_line_and_label(page):
    page.open(work=ODD)
    statuses = ("stated", "supposed", "secret", "former")
    lines = [page.one(f"#drawing .{status} .line") for status in statuses]
    assert len({line.value_of_css_property("stroke-dasharray") for line in lines}) == 4
    assert {"supposed: child of", "secret: lover of"} <= set(page.texts("#drawing .label"))
    assert page.texts("#drawing .outside text") == ["Perilao"]


def test_markup_stays_text_and_nothing_is_fetched(page, markup):
    page.requests()
    page.open(work=ODD, words="script")
    for selector in ("#work-title", "#work-setting", "#work-cast li:last-child", "#results dd"):
        assert markup in page.one(selector).text
    assert "<q>MOMO</q>" in page.texts("#drawing text")
    assert (page.texts("img"), len(page.texts("script"))) == ([], 1)
    assert page.browser.title != "run"
    assert [url for url in page.requests() if not url.startswith("data:")] == [page.report.as_uri()]


def test_the_policy_stops_a_script_that_got_in(page):
    page.browser.execute_script(
        "document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = true'}))"
    )
    assert page.browser.execute_script("return window.ran") is None
    assert "Content Security Policy" in page.browser.get_log("browser")[0]["message"]


def test_rejected_findings_are_listed_but_neither_drawn_nor_found(page, folder, tmp_path):
    run = read_run(folder)
    decisions = {"supposed": "reject", "secret": "accept", "Venezia": "reject"}
    for rows, column in ((run.findings["relations"], "status"), (run.findings["places"], "mention")):
        rows[:] = [replace(row, decision=decisions.get(getattr(row, column), "")) for row in rows]
    page.report = tmp_path / "report.html"
    page.report.write_text(page_of(run, {}), encoding="utf-8")
    page.open(work=ODD, area="Venice")
    assert page.titles == []
    assert page.one("#work-review").text == "3 of 8 findings reviewed: 1 accepted, 2 rejected."
    assert (page.texts("#drawing .supposed"), page.texts("#work-setting mark.place")) == ([], [])
    assert page.texts("#work-cast li:nth-child(2) mark.relation") == ["amante occulta di Tirsi"]
    assert len(page.texts("#work tr.rejected")) == 2


def test_related_works_never_come_from_an_old_table(cli, page, folder, tmp_path):
    out = shutil.copytree(folder, tmp_path / "out")
    (out / "related.csv").write_text("work_id,other_work_id,score,evidence\n0000000501,0000002101,1,old\n")
    (out / "report.html").unlink()
    assert cli("report", out).returncode == 0
    assert (out / "report.html").read_bytes() == page.report.read_bytes()
    page.open(work="0000000501")
    assert page.texts("#work-related a") == ["Bajazet"]


def test_every_work_opens_and_fits_a_telephone(page, folder):
    metrics = {"width": 380, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    try:
        for work in read_run(folder).works:
            page.browser.execute_script("location.hash = arguments[0]", urlencode({"work": work.work_id}))
            page.settle()
            assert len(page.texts("#work-cast li")) == len(work.cast)
            assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 380
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_a_run_with_no_findings_still_shows_its_works(page, folder, tmp_path):
    page.report = tmp_path / "report.html"
    page.report.write_text(page_of(replace(read_run(folder), findings=Findings()), {}), encoding="utf-8")
    page.open(time="action", work="0000000501")
    assert (len(page.titles), page.one("#undated").text) == (28, "28 works undated")


def test_a_long_list_comes_a_page_at_a_time(page, folder, tmp_path):
    page.report = write_report(enlarge(folder, 120, tmp_path / "large"))
    page.open()
    assert (page.one("#count").text, len(page.titles)) == ("120 works", 50)
    for _ in range(2):
        page.one("#more").click()
    assert len(page.titles) == 120
    assert not page.one("#more").is_displayed()
