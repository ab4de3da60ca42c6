"""The docs keep up with the product."""

import inspect
import re
from pathlib import Path

import pytest
import typer

import corago_nlp
from corago_nlp.cli import app
from corago_nlp.engine import terms
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.workbench.catalogue import COMMAND

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES)


def commands_of(group, prefix=""):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands_of(command, f"{prefix}{name} ")
        else:
            yield pytest.param(prefix + name, command, id=prefix + name)


@pytest.mark.parametrize(("name", "command"), list(commands_of(typer.main.get_command(app))))
def test_every_command_and_option_is_documented(name, command):
    assert f"corago-nlp {name} " in MANUAL
    assert f"Example: corago-nlp {name} " in command.help
    options = {option for each in command.params for option in each.opts if option.startswith("--")}
    assert not options - set(re.findall(r"--[a-z-]+", MANUAL))


def test_every_python_argument_is_documented():
    page = (ROOT / "docs/python.md").read_text("utf-8")
    assert not [name for name in inspect.signature(corago_nlp.annotate).parameters if f"{name}`" not in page]


def test_the_rule_catalogue_is_current(cli):
    assert cli("rules", "list", "--markdown").stdout == (ROOT / "docs/rules.md").read_text("utf-8"), COMMAND


def test_the_reference_names_the_terms_and_only_real_classes():
    page = (ROOT / "docs/rule-reference.md").read_text("utf-8")
    assert {*terms.FACTS, *terms.MARKS, *terms.FINDINGS} <= set(re.findall(r"cn:(\w+)", page))
    table = page.partition("| class | words |")[2].partition("\n\n")[0]
    classes = {name for row in table.splitlines()[2:] for name in re.findall(r"\w+", row.split("|")[1])}
    assert "rank" in classes
    assert classes <= bundled_lexicon().classes


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_the_readme_lists_the_page(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.+)", (page.parent / target).read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text("utf-8")
