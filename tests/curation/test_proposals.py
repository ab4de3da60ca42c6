from dataclasses import replace

import pytest
import rdflib

from corago_nlp.curation.opening import open_for_review
from corago_nlp.findings.proposals.rism import RISM, Candidate
from corago_nlp.repertoire.output import write_related
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import PREFIXES

FIRST, SECOND = "Oronte", "Il re di Siria"
DERIVED = """SELECT ?later ?kind ?earlier ?who {
    ?a rdfs:label ?later ; corago:CP5_refers_with ?link ; corago:CPC82_work_ancestors ?earlier .
    ?link a corago:C5_Link ; rdfs:label ?kind ; corago:CP6_refers_to ?b .
    ?link prov:wasAttributedTo/rdfs:label ?who .
    ?b rdfs:label ?earlier ; corago:CPC83_work_discendents ?later }"""
FIGURES = """SELECT ?name ?figure ?archetype { [] rdfs:label ?name ; crm:P67_refers_to ?f .
    ?f a corago:C22_Dramatic_Figure ; rdfs:label ?figure
    OPTIONAL { ?f cn:hasArchetype [ a corago:C23_Archetype ; rdfs:label ?archetype ] } }"""


def answers(graph, query):
    return sorted(tuple(str(each or "") for each in row) for row in graph.query(query, initNs=PREFIXES))


def draft(archive, name):
    return rdflib.Graph().parse(archive.out / f"{name}.ttl")


def decide(archive, name, place=0, **cells):
    sheet = archive.sheet(name)
    sheet.rows[place].update(cells)
    sheet.save()


def member(sheet, name, title=FIRST):
    return next(row for row in sheet.rows if (row["name"], row["title"]) == (name, title))


def swap_ids(archive):
    first, second = archive.works
    archive.works = [replace(first, work_id=second.work_id), replace(second, work_id=first.work_id)]


@pytest.fixture
def archive(archive):
    write_related(archive.out)
    return archive


def test_a_pair_is_a_proposal_until_it_is_confirmed(archive):
    proposed = "SELECT ?score { [] a cn:RelatedWorksProposal ; cn:earlierWork [] ; cn:score ?score }"
    assert len(answers(draft(archive, "related"), proposed)) == 1
    assert answers(archive.published(include_unreviewed=True), DERIVED) == []
    decide(archive, "related", decision="sì", note="vedi Sartori")
    archive.review()
    assert answers(archive.published(), DERIVED) == [(SECOND, "da accertare", FIRST, "first")]
    assert answers(draft(archive, "related"), proposed) == []
    decide(archive, "related", decision="no")
    archive.review()
    assert answers(archive.published(), DERIVED) == answers(draft(archive, "related"), proposed) == []
    assert archive.sheet("related").rows[0]["note"] == "vedi Sartori"


def test_a_derivation_and_its_direction_outlive_new_runs_and_new_ids(archive):
    decide(archive, "related", derivation="Rifacimento", reversed="sì")
    swap_ids(archive)
    archive.annotate(delimiter=";")
    archive.review()
    expected = [(FIRST, "rifacimento", SECOND, "first")]
    assert answers(archive.published(), DERIVED) == expected
    write_related(archive.out)
    assert answers(archive.published(), DERIVED) == expected
    assert [row["decision"] for row in archive.sheet("related").rows] == ["accept"]


def test_an_old_copy_means_the_works_that_it_showed(archive, tmp_path):
    sheet = archive.sheet("related")
    sheet.rows[0].update(derivation="ripresa", work_id="71", other_work_id="72")
    copy = sheet.save(tmp_path / "copia.csv", "cp1252", ";")
    swap_ids(archive)
    archive.annotate()
    archive.review(copy)
    assert answers(archive.published(), DERIVED) == [(SECOND, "ripresa", FIRST, "first")]


def test_a_decision_waits_while_a_work_is_away(archive):
    decide(archive, "related", derivation="revisione")
    archive.review()
    second = archive.works.pop()
    archive.annotate()
    write_related(archive.out)
    assert answers(archive.published(), DERIVED) == []
    assert archive.sheet("gone").rows[0]["why"] == "its other work is not in this run"
    archive.works.append(second)
    archive.annotate()
    assert answers(archive.published(), DERIVED) == [(SECOND, "revisione", FIRST, "first")]


@pytest.mark.parametrize(
    ("name", "cells", "cause"),
    [
        ("related", {"derivation": "copia"}, "use one of ripresa, revisione"),
        ("related", {"reversed": "forse"}, "write yes or no"),
        ("related", {"other_work_id": "9"}, "cannot be changed"),
        ("figures", {"figure_id": "g_none"}, "is unknown"),
        ("figures", {"figure": ""}, "figure is empty"),
    ],
)
def test_an_unclear_cell_is_reported_and_kept(archive, name, cells, cause):
    decide(archive, name, **cells)
    assert cause in archive.review().outcome.problems[0]
    write_related(archive.out)
    assert cells.items() <= archive.sheet(name).rows[0].items()


def test_figures_are_joined_parted_and_given_archetypes(archive):
    sheet = archive.sheet("figures")
    nymph, king = member(sheet, "LICORI", SECOND), member(sheet, "ORONTE")
    nymph["decision"] = "sì"
    member(sheet, "LICORI")["figure_id"] = nymph["figure_id"]
    member(sheet, "CLORI")["figure"] = "licori, ninfa"
    king["archetype"] = "tiranno"
    member(sheet, "ORONTE", SECOND)["decision"] = "sì"
    member(sheet, "TIRSI").update(figure='Tirsi "primo"', archetype="")
    member(sheet, "TIRSI", SECOND)["decision"] = "no"
    sheet.save()
    archive.review()
    expected = [
        ("CLORI", "LICORI, ninfa", "ninfa"),
        *[("LICORI", "LICORI, ninfa", "ninfa")] * 2,
        *[("ORONTE", "ORONTE, re di Siria", "tiranno")] * 2,
        ("TIRSI", 'Tirsi "primo"', ""),
    ]
    assert answers(archive.published(), FIGURES) == expected
    assert member(archive.sheet("figures"), "LICORI")["works"] == "2"

    cast = tuple(replace(each, character_id=f"e{each.position}") for each in archive.works[1].cast)
    archive.works.append(replace(archive.works[1], work_id="early", title="Siria", year="1690", cast=cast))
    archive.annotate()
    write_related(archive.out)
    assert answers(archive.published(), FIGURES) == expected
    assert member(archive.sheet("figures"), "ORONTE", "Siria")["figure_id"] == king["figure_id"]


def test_a_changed_caption_makes_a_figures_decision_stale(archive):
    sheet = archive.sheet("figures")
    member(sheet, "ORONTE")["decision"] = "sì"
    sheet.save()
    archive.review()
    archive.recaption("ORONTE", "pastore")
    archive.annotate()
    assert member(archive.sheet("figures"), "ORONTE")["decision"] == "stale: accept"
    assert answers(archive.published(), FIGURES) == []


def test_a_curator_overrules_how_sure_a_rism_link_is(archive):
    def link(*numbers):
        about = {"title": FIRST, "source_label": FIRST, "work_id": archive.works[0].work_id}
        about |= {"composer": "", "source_composer": ""}
        rows = [Candidate(**about, score=1 / n, sure=n == 1, rism=f"urn:rism:{n}") for n in numbers]
        with open_for_review(archive.out) as (sheets, recorder):
            sheets.propose({RISM: rows}, recorder.reviewed)

    links = "SELECT ?source { [] rdfs:seeAlso ?source FILTER STRSTARTS(STR(?source), 'urn:rism') }"
    link(1, 2, 3)
    decide(archive, "rism", 0, decision="no")
    decide(archive, "rism", 1, decision="sì")
    link(1, 3)
    archive.review()
    assert answers(draft(archive, "rism"), links) == answers(archive.published(), links) == [("urn:rism:2",)]


def test_two_spellings_are_one_person_once_confirmed(archive):
    composers = ("Hasse", "Johann Adolf Hasse")
    archive.works = [
        replace(work, composer=name) for work, name in zip(archive.works, composers, strict=True)
    ]
    archive.annotate()
    write_related(archive.out)
    decide(archive, "people", decision="sì")
    archive.review()
    swap_ids(archive)
    archive.annotate()
    write_related(archive.out)
    same = """SELECT ?a ?b { ?one owl:sameAs ?other . ?one rdfs:label ?a . ?other rdfs:label ?b .
        [] corago:CP3_carried_out_actor ?one . [] corago:CP3_carried_out_actor ?other }"""
    assert set(answers(archive.published(), same)) == {("Hasse", "Hasse, Johann Adolf")}
    assert len(archive.sheet("people").rows) == 1


def test_a_table_from_before_proposals_were_reviewed_is_kept(archive):
    (archive.out / "rism.csv").write_text("title,rism,mine\nOronte,urn:x,good\n")
    archive.review()
    assert "good" in (archive.out / "rism.csv").read_text()
    with open_for_review(archive.out) as (sheets, recorder):
        sheets.propose({RISM: []}, recorder.reviewed)
    assert "rism.csv: edits here are not read; your version is in taken-in" in sheets.outcome.notices[0]
    assert "good" in next(archive.out.glob("taken-in/*rism.csv")).read_text()


def test_damaged_proposals_are_refused_and_can_be_made_again(archive):
    decide(archive, "related", derivation="ripresa")
    archive.review()
    (archive.out / "proposals.jsonl").write_text("{")
    with pytest.raises(InputError, match="damaged.*delete it"):
        archive.review()
    (archive.out / "proposals.jsonl").unlink()
    write_related(archive.out)
    assert answers(archive.published(), DERIVED) == [(SECOND, "ripresa", FIRST, "first")]


def test_a_new_row_is_refused_and_kept_until_it_is_rejected(archive):
    archive.sheet("related").add(title=FIRST, other_title="Ezio").save()
    assert "takes no new rows" in archive.review().outcome.problems[0]
    assert archive.sheet("related").rows[1]["other_title"] == "Ezio"
    decide(archive, "related", 1, decision="no")
    assert archive.review().outcome.problems == []
    assert len(archive.sheet("related").rows) == 1


def test_proposing_leaves_the_other_sheets_and_their_edits_alone(archive):
    saved = archive.sheet().edit("TIRSI", decision="no").save().read_bytes()
    write_related(archive.out)
    assert archive.sheet().path.read_bytes() == saved
    archive.review()
    assert archive.decisions() == [("first", "TIRSI", "reject", "")]
