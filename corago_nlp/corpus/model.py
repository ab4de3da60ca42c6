"""A work and its cast, as every reader gives them and every stage takes them."""

import re
from dataclasses import dataclass, field

_YEAR = re.compile(r"(?<!\d)[12]\d{3}(?!\d)")


@dataclass(frozen=True, slots=True)
class Character:
    character_id: str
    position: int
    name: str
    caption: str = ""
    iri: str = ""  # set when the source is linked data
    voice: str = ""
    singer: str = ""  # of the premiere, as printed: "Il Sig. Pio Neri di Roma"

    @property
    def line(self) -> str:
        """The cast line. All offsets and all evidence refer to this text."""
        return f"{self.name} {self.caption}" if self.name and self.caption else self.name or self.caption


@dataclass(frozen=True, slots=True)
class Singer:
    name: str  # as printed
    character_id: str = ""
    voice: str = ""


@dataclass(frozen=True, slots=True)
class Performance:
    performance_id: str
    date: str = ""
    season: str = ""
    city: str = ""
    theatre: str = ""
    singers: tuple[Singer, ...] = ()
    iri: str = ""


@dataclass(frozen=True, slots=True)
class Copy:
    library: str = ""
    shelfmark: str = ""


@dataclass(frozen=True, slots=True)
class Libretto:
    libretto_id: str
    performance_id: str = ""
    year: str = ""
    city: str = ""  # where it was printed
    publisher: str = ""
    language: str = ""
    copies: tuple[Copy, ...] = ()
    iri: str = ""


@dataclass(frozen=True, slots=True)
class Work:
    work_id: str
    title: str = ""
    year: str = ""
    setting: str = ""
    cast: tuple[Character, ...] = ()  # in printed order
    place: str = ""  # where it was first staged
    composer: str = ""
    iri: str = ""  # set when the source is linked data
    librettist: str = ""
    theatre: str = ""  # of the premiere
    title_page: str = ""
    performances: tuple[Performance, ...] = ()
    librettos: tuple[Libretto, ...] = ()

    @property
    def first_year(self) -> int | None:
        return year_in(self.year)


def year_in(date: str) -> int | None:
    """The first year in a date, which may read "carnevale 1732" or "1732-05-04"."""
    found = _YEAR.search(date)
    return int(found[0]) if found else None


@dataclass(slots=True)
class Export:
    works: list[Work]  # sorted by work_id, so that no output depends on the order of the input
    problems: list[str] = field(default_factory=list)  # files and rows left out, each with its cause
    notices: list[str] = field(default_factory=list)  # what was assumed; nothing was left out
