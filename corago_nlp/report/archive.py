"""A work's authors, stagings and librettos, as rows of the report. No rejected finding may be passed in."""

from collections.abc import Iterator, Mapping
from dataclasses import astuple, replace

from corago_nlp.corpus.model import Work, year_in
from corago_nlp.findings.archive.librettos import libretto_of_title_page
from corago_nlp.findings.archive.people import authors_of
from corago_nlp.findings.archive.stagings import Staging, stagings_of
from corago_nlp.findings.archive.title_page import first_printed
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.places.staging import INFERRED, place_of
from corago_nlp.report.numbering import Numbering, Row


def headed(work: Work, found: Findings) -> Work:
    """With the title and the year of its title page, where it was given none."""
    title, year, printed = (first_printed(work, found, each) for each in ("title", "year", "printing_year"))
    return replace(work, title=work.title or title, year=work.year or year or printed)


def archive_rows(work: Work, found: Findings, roles: Mapping[str, int], numbering: Numbering) -> Row:
    stagings = stagings_of(work, found)
    authors = authors_of(work, found)
    return (
        [(each.role, numbering.person(each.printed, work.work_id)) for each in authors],
        [_staging(each, work, roles, numbering) for each in stagings],
        list(_librettos(work, found, stagings, numbering)),
    )


def _staging(staging: Staging, work: Work, roles: Mapping[str, int], numbering: Numbering) -> Row:
    known, place = staging.known_theatre, staging.place
    theatre = known.name if known else staging.theatre
    # Many cities have a Teatro Nuovo, so a theatre is told by its city too.
    city = known.city if known else (place and place.place) or staging.city
    singers = [
        (numbering.person(singer.name, work.work_id), roles.get(singer.character_id), singer.voice)
        for singer in (part.singer for part in staging.parts)
    ]
    return (
        *(staging.source, staging.date, staging.year, staging.season),
        staging.city or (known.city if known and place and place.link_from == INFERRED else ""),
        *(theatre, staging.theatre),
        ", ".join(filter(None, (theatre, city))) if theatre else "",
        numbering.place(place),
        bool(place and not staging.city),
        staging.is_premiere,
        singers,
    )


def _librettos(work: Work, found: Findings, stagings: list[Staging], numbering: Numbering) -> Iterator[Row]:
    staged = next((each.id for each in stagings if each.is_on_title_page), "")
    printed = libretto_of_title_page(work, found, staged)
    # A title page with no imprint would be an empty row.
    librettos = [*work.librettos, *([printed] if printed and (printed.city or printed.year) else [])]
    numbers = {staging.id: number for number, staging in enumerate(stagings)}
    for each in librettos:
        place = place_of(found["places"], "printing", each.city) if each.city else None
        yield (
            *(each.libretto_id, each.year, year_in(each.year), each.city, numbering.place(place)),
            *(each.publisher, each.language, numbers.get(each.performance_id)),
            [astuple(copy) for copy in each.copies],
        )
