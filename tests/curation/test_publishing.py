from pathlib import Path

import networkx
import pyshacl
import pytest
import rdflib
from rdflib.compare import isomorphic

import corago_nlp
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.repertoire.output import write_related
from corago_nlp.support.rdf import CN, PREFIXES

OUTPUT = Path(corago_nlp.__file__).with_name("output")
EXAMPLES = Path(__file__).parents[2] / "examples"


def ask(graph, pattern):
    return graph.query(f"ASK {{ {pattern} }}", initNs=PREFIXES).askAnswer


def violations(graph):
    conforms, _, text = pyshacl.validate(graph, shacl_graph=rdflib.Graph().parse(OUTPUT / "shapes.ttl"))
    return "" if conforms else text


@pytest.fixture
def reviewed(archive):
    sheet = archive.sheet().edit("TIRSI", decision="no")
    for name in ("NICOLÒ", "LICORI", "CLORI"):
        sheet.edit(name, decision="ok")
    sheet.add(title="Oronte", subject="MOMO", relation="friend_of", object='Zeta "<b>"').save()
    archive.sheet("places").edit("Tebe", decision="ok").save()
    archive.review(curator="Chi <sa>")
    return archive


def test_only_validated_facts_are_published(reviewed):
    validated = reviewed.ties()
    assert [tie.split()[0] for tie in validated] == ["CLORI", "LICORI", "MOMO", "NICOLÒ"]
    assert set(reviewed.ties(include_unreviewed=True)) - set(validated) == {
        "MOMO serves TIRSI: unreviewed",
        "TIRSI lover_of LICORI: unreviewed",
    }
    assert len(reviewed.ties(include_unreviewed=True)) == 6


def test_a_fact_has_its_line_rule_curator_and_date(reviewed):
    assert ask(
        reviewed.published(),
        """?s rdf:subject ?son ; rdf:object ?king ; cn:sourceLine "NICOLÒ figlio d'Oronte" ;
              prov:wasInfluencedBy/rdfs:label "by-name" ; prov:wasAttributedTo/rdfs:label "Chi <sa>" ;
              prov:generatedAtTime ?date . ?son famtree:isSonOf ?king""",
    )


@pytest.mark.parametrize("status", ["supposed", "former"])
def test_a_tie_that_does_not_hold_is_only_described(reviewed, status):
    statement = f"?t cn:status '{status}' ; rdf:subject ?s ; rdf:predicate ?p ; rdf:object ?o ."
    assert ask(reviewed.published(), statement)
    assert not ask(reviewed.published(), f"{statement} ?s ?p ?o")


def test_the_shapes_accept_the_output_and_catch_a_fault(reviewed):
    graph = reviewed.published(include_unreviewed=True)
    assert violations(graph) == ""
    graph.update(
        "INSERT { ?s ?p ?o } "
        "WHERE { ?t cn:status 'supposed' ; rdf:subject ?s ; rdf:predicate ?p ; rdf:object ?o }",
        initNs=PREFIXES,
    )
    assert "asserted as a plain triple" in violations(graph)
    graph = reviewed.published()
    graph.remove((None, rdflib.PROV.wasAttributedTo, None))
    assert violations(graph)


@pytest.mark.parametrize(("name", "suffix"), [("jsonld", "jsonld"), ("ntriples", "nt")])
def test_every_rdf_format_holds_the_same_graph(reviewed, name, suffix):
    turtle = reviewed.published(format_name=name)
    assert isomorphic(turtle, rdflib.Graph().parse(reviewed.out / f"published.{suffix}"))


@pytest.mark.parametrize("name", ["gexf", "graphml"])
def test_gephi_gets_a_network(cli, reviewed, name):
    assert cli("publish", reviewed.out, "--format", name).returncode == 0
    network = getattr(networkx, f"read_{name}")(reviewed.out / f"published.{name}")
    assert sorted(data["label"] for *_, data in network.edges(data=True)) == [
        *("child_of", "child_of (supposed)", "friend_of", "spouse_of (former)")
    ]


def test_a_rejection_not_yet_reviewed_is_not_published(archive):
    archive.sheet().edit("NICOLÒ", decision="no").save()
    assert not any(tie.startswith("NICOLÒ") for tie in archive.ties(include_unreviewed=True))


def test_an_unknown_format_lists_the_known(archive):
    with pytest.raises(corago_nlp.InputError, match="turtle, jsonld, ntriples, gexf, graphml"):
        publish(archive.out, "pdf")


def test_the_ontology_defines_every_term_of_ours(tmp_path):
    corago_nlp.annotate(EXAMPLES, out=tmp_path)
    publish(tmp_path, include_unreviewed=True)
    write_related(tmp_path)
    graph = rdflib.Graph()
    for name in ("graph", "published", "figures", "related"):
        graph.parse(tmp_path / f"{name}.ttl")
    used = {term for triple in graph for term in triple if term.startswith(CN)}
    relations = (Path(corago_nlp.__file__).parent / "rules/lexicons/relations.csv").read_text("utf-8").split()
    used |= {rdflib.URIRef(CN + row.split(",cn:")[1]) for row in relations if ",cn:" in row}
    assert len(used) > 20
    assert used <= set(rdflib.Graph().parse(OUTPUT / "ontology.ttl").subjects(rdflib.RDFS.comment))
