"""Seeded exports of any size: python -m benchmarks.exports WORKS DIR"""

import argparse
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

from corago_nlp.corpus.model import Character, Work
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.support.tables.writing import write_sheet

CAST_SIZE = 7  # so that 20,000 works have 140,000 rows

_OPENINGS = "Al Ar Be Cle Do El Er Fa Fi Ge Ido Le Li Me Ni Or Os Po Ro Se Si Te Tu Va Ze"
_MIDDLES = "b c d l m n r s t v br cl dr lm lv nd nt rb rm rt sm sp"
_ENDINGS = {"m": "ando ardo aspe erto ino onte oro", "f": "alba ena etta ice ilda inda ira"}
_PLACES = (
    "Tracia Persia Media Siria Tebe Corinto Sparta Creta Lidia Sicilia Castiglia Scozia Svezia Norvegia "
    "Venezia Napoli Firenze Milano Siviglia Parigi Babilonia Menfi Cartagine Bisanzio Roccabruna"
)
_PEOPLES = ("roman", "venezian", "napoletan", "toscan", "persian", "grec", "spagnol")
_WORDS = {
    "rank": ("re principe duca conte tiranno", "regina principessa duchessa contessa"),
    "calling": ("pastore mercante capitano medico cavaliere oste", "ninfa contadina dama maga locandiera"),
    "tie": (
        "figlio figliuolo padre fratello marito amante amante nipote zio servo confidente amico rivale",
        "figlia figliuola madre sorella moglie amante amante nipote zia cameriera confidente amica nutrice",
    ),
    "cue": ("creduto già occulto", "creduta già segreta"),
}
_SHAPES = {
    "{tie} di {other}": 18,
    "{rank} di {place}, {tie} di {other}": 14,
    "{tie} di {other}, {tie} di {third}": 12,
    "{tie} e {tie} di {other}": 5,
    "{tie} di {other} e di {third}": 4,
    "{cue} {tie} di {other}": 5,
    "{calling} {people}, {tie} di {other}": 8,
    "{calling} {trait}, {own} {tie}": 8,
    "{calling} {trait} e {trait}": 8,
    "{rank} di {place}, sotto nome di {outsider}": 4,
    "{tie} di {outsider}": 2,
    "{own} {tie}": 5,
    "{rank} di {place}": 7,
}
_SETTINGS = ("La scena si finge in {place}", "L'azione è in {place} e nelle sue vicinanze. Epoca: {year}", "")


class _Slots(dict[str, str]):
    """Draws a new word each time that a shape asks for one."""

    def __init__(
        self, draw: random.Random, gender: str, others: Sequence[str], traits: Sequence[str]
    ) -> None:
        super().__init__(zip(("other", "third"), draw.sample(others, 2), strict=True))
        self.draw, self.gender, self.traits = draw, gender, traits

    def __missing__(self, slot: str) -> str:
        choice, vowel = self.draw.choice, "a" if self.gender == "f" else "o"
        if slot in _WORDS:
            return choice(_WORDS[slot][self.gender == "f"].split())
        if slot == "outsider":
            return _name(self.draw, choice("mf"))
        stems = {"people": _PEOPLES, "trait": self.traits, "own": ["su"]}
        return choice(_PLACES.split()) if slot == "place" else choice(stems[slot]) + vowel


def _name(draw: random.Random, gender: str) -> str:
    middle = draw.choice(_MIDDLES.split()) + draw.choice(
        ["", draw.choice("aeio") + draw.choice(_MIDDLES.split())]
    )
    return draw.choice(_OPENINGS.split()) + middle + draw.choice(_ENDINGS[gender].split())


def _cast(
    work_id: str, draw: random.Random, traits: Sequence[str], used: set[str] | None
) -> Iterator[Character]:
    genders = [draw.choice("mf") for _ in range(CAST_SIZE)]
    names = [_name(draw, gender) for gender in genders]
    for place, (name, gender) in enumerate(zip(names, genders, strict=True)):
        while True:
            shape = draw.choices(list(_SHAPES), list(_SHAPES.values()))[0]
            caption = shape.format_map(_Slots(draw, gender, names[:place] + names[place + 1 :], traits))
            if used is None or caption not in used:
                break
        if used is not None:
            used.add(caption)
        yield Character(f"{work_id}.{place + 1}", place + 1, name.upper(), caption)


def generate(works: int, seed: int = 1, distinct: bool = False) -> list[Work]:
    """With `distinct`, no caption occurs twice."""
    draw, used = random.Random(seed), set[str]() if distinct else None
    adjectives = (
        each for each in bundled_lexicon().entries if each.pos == "ADJ" and each.classes == {"trait"}
    )
    traits = [each.lemma[:-1] for each in adjectives if each.lemma.endswith("o")]
    made = []
    for number in range(works):
        work_id = f"w{number:06}"
        cast = tuple(_cast(work_id, draw, traits, used))
        setting = draw.choice(_SETTINGS).format(
            place=draw.choice(_PLACES.split()), year=draw.randrange(800, 1800)
        )
        made.append(Work(work_id, cast[0].name.title(), str(draw.randrange(1600, 1921)), setting, cast))
    return made


def write_export(works: Sequence[Work], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    rows = ((work.work_id, work.title, work.year, work.setting, work.composer) for work in works)
    write_sheet(folder / "works.csv", ("work_id", "title", "year", "setting", "composer"), rows)
    write_sheet(
        folder / "characters.csv",
        ("work_id", "character_id", "position", "name", "caption"),
        ((work.work_id, c.character_id, c.position, c.name, c.caption) for work in works for c in work.cast),
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("works", type=int)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    write_export(generate(options.works, options.seed), options.folder)
