"""A work's librettos as Turtle, with their printing and their copies."""

from collections.abc import Iterator, Mapping

from corago_nlp.corpus.model import Libretto, Work
from corago_nlp.findings.archive.shared_nodes import SharedNodes
from corago_nlp.findings.archive.title_page import first_printed
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.places.staging import place_of
from corago_nlp.findings.work_graph import WorkGraph, optional_text
from corago_nlp.support.rdf import describe, literal, reference
from corago_nlp.support.spelling import letters_of


def libretto_of_title_page(work: Work, findings: Findings, performance_id: str) -> Libretto | None:
    """None if nothing is read from the page, or if it may be one of the table's librettos."""
    city, year = (first_printed(work, findings, each) for each in ("printing_city", "printing_year"))
    is_listed = any(
        (not year or year in each.year or not each.year)
        and (not city or letters_of(each.city) in ("", letters_of(city)))
        for each in work.librettos
    )
    if is_listed or not findings.get("title-pages"):
        return None
    return Libretto("", performance_id, year, city)


def libretto_turtle(
    libretto: Libretto,
    title: str,
    graph: WorkGraph,
    findings: Findings,
    performances: Mapping[str, str],
    shared: SharedNodes,
) -> Iterator[str]:
    """One with no id is the title page's."""
    work_id, is_given = graph.work.work_id, bool(libretto.libretto_id)
    ids = (work_id, libretto.libretto_id) if is_given else (work_id,)
    node = reference(libretto.iri) if libretto.iri else graph.mint("libretto", *ids)
    expression, derived = graph.mint("libretto-text", *ids), "" if is_given else graph.title_page
    imprint = ", ".join(filter(None, (libretto.city, libretto.publisher, libretto.year)))
    label = literal(f"{title} ({imprint})" if imprint else title)
    language = shared.named("crm:E56_Language", libretto.language, "language", libretto.language)
    yield describe(graph.node, ("corago:CPC63_work_documented_in", label))
    yield describe(
        node,
        ("a", "frbroo:F3_Manifestation_Product_Type"),
        ("rdfs:label", label),
        ("dcterms:identifier", optional_text(libretto.libretto_id)),
        ("cn:city", optional_text(libretto.city) if is_given else None),
        ("crm:P72_has_language", language),
        ("crm:P67_refers_to", performances.get(libretto.performance_id)),
        ("frbroo:CLR6_should_carry", expression),
        ("prov:wasDerivedFrom", derived),
    )
    yield describe(
        expression,
        ("a", "frbroo:F24_Publication_Expression"),
        ("rdfs:label", label),
        ("crm:P67_refers_to", graph.node),
        ("prov:wasDerivedFrom", derived),
    )
    if imprint:
        row = place_of(findings.get("places", ()), "printing", libretto.city) if libretto.city else None
        publisher = ("publisher", letters_of(libretto.city) or "-", libretto.publisher)
        yield describe(
            graph.mint("printing", *ids),
            ("a", "frbroo:F30_Publication_Event"),
            ("rdfs:label", literal(imprint)),
            ("crm:P94_has_created", expression),
            ("crm:P4_has_time-span", shared.date(libretto.year)),
            ("crm:P7_took_place_at", shared.place(libretto.city, row)),
            ("crm:P14_carried_out_by", shared.named("crm:E39_Actor", libretto.publisher, *publisher)),
            ("prov:wasDerivedFrom", derived),
        )
    for number, copy in enumerate(libretto.copies, 1):
        library = shared.named("crm:E40_Legal_Body", copy.library, "library", copy.library)
        shelfmark = shared.named("crm:E42_Identifier", copy.shelfmark, "shelfmark", copy.shelfmark)
        yield describe(
            graph.mint("copy", *ids, str(number)),
            ("a", "frbroo:F5_Item"),
            ("rdfs:label", literal(", ".join(filter(None, (copy.library, copy.shelfmark))) or title)),
            ("frbroo:R7_is_example_of", node),
            ("crm:P49_has_former_or_current_keeper", library),
            ("crm:P1_is_identified_by", shelfmark),
        )
