"""The rows that corrections and additions make."""

from dataclasses import replace

from corago_nlp.corpus.findings import PlaceMention, Relation
from corago_nlp.curation.catalogue import Catalogue
from corago_nlp.curation.fact import Fact, Row, fact_of

CURATOR = "curator"


def corrected_row(found: Row, fact: Fact, catalogue: Catalogue) -> Row:
    changes = set(fact.differences(fact_of(found)))
    if not changes:
        return found
    if isinstance(found, Relation):
        # The rules' predicate may tell the subject's gender, which says nothing of another subject.
        is_new = changes & {"relation", "subject"}
        return replace(
            found,
            subject=fact.subject,
            subject_id=fact.subject_id,
            relation=fact.relation,
            object=fact.object,
            object_id=fact.object_id,
            status=fact.status,
            predicate=catalogue.predicates[fact.relation] if is_new else found.predicate,
        )
    row = replace(found, lat=fact.lat, lon=fact.lon, coordinates_from="" if fact.lat is None else CURATOR)
    if "dbpedia" not in changes:
        return row
    return replace(row, dbpedia=fact.dbpedia, place=fact.place, region="", link_from=fact.dbpedia and CURATOR)


def added_row(id_: str, fact: Fact, catalogue: Catalogue) -> Row:
    title, line = catalogue.works[fact.work_id].title, catalogue.line_of(fact)
    if not fact.mention:
        return Relation(
            title=title,
            subject=fact.subject,
            relation=fact.relation,
            object=fact.object,
            caption=line,
            status=fact.status,
            evidence=line,
            term="",
            predicate=catalogue.predicates[fact.relation],
            rule=CURATOR,
            work_id=fact.work_id,
            subject_id=fact.subject_id,
            object_id=fact.object_id,
            id=id_,
        )
    return PlaceMention(
        title=title,
        character=fact.subject,
        mention=fact.mention,
        place=fact.place,
        text=line,
        dbpedia=fact.dbpedia,
        lat=fact.lat,
        lon=fact.lon,
        coordinates_from="" if fact.lat is None else CURATOR,
        link_from=fact.dbpedia and CURATOR,
        kind=fact.kind,
        source=fact.source,
        evidence=line,
        rule=CURATOR,
        work_id=fact.work_id,
        character_id=fact.subject_id,
        id=id_,
    )
