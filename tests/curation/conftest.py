import csv
from dataclasses import replace

import pytest
import rdflib

from benchmarks.exports import write_export
from corago_nlp.corpus.model import Character, Work
from corago_nlp.curation.publishing.publish import publish
from corago_nlp.curation.review import review
from corago_nlp.pipeline.annotate import annotate
from corago_nlp.support.rdf import PREFIXES

CASTS = {
    ("0000000071", "Oronte", "La scena è in Tebe, nel 1573."): (
        ("ORONTE", "re di Siria"),
        ("NICOLÒ", "figlio d'Oronte"),
        ("LICORI", "creduta figlia d'Oronte"),
        ("TIRSI", "amante di Licori"),
        ("MOMO", "=1+1, servo di Tirsi"),
        ("CLORI", "già sposa di Tirsi"),
    ),
    ("0000000072", "Il re di Siria", "La scena è in Tebe e a Lisbona."): (
        ("ORONTE", "re di Siria"),
        ("LICORI", "ninfa"),
        ("TIRSI", "amante di Licori"),
    ),
}


class Sheet:
    """A table as a curator has it open."""

    def __init__(self, path):
        self.path = path
        lines = path.read_text(encoding="utf-8-sig").splitlines(keepends=True)
        self.delimiter = ";" if ";" in lines[0] else ","
        reader = csv.DictReader(lines, delimiter=self.delimiter)
        self.rows, self.columns = list(reader), list(reader.fieldnames)

    def row(self, name, title="Oronte"):
        """The first row of a character, a place name, a date or a feature."""
        return next(
            row
            for row in self.rows
            if name in (row.get("subject"), row.get("mention"), row.get("text")) and row["title"] == title
        )

    def edit(self, name, title="Oronte", **cells):
        self.row(name, title).update(cells)
        return self

    def add(self, **cells):
        self.rows.append(cells)
        return self

    def save(self, path=None, encoding="utf-8-sig", delimiter=None):
        with (path or self.path).open("w", encoding=encoding, newline="") as file:
            writer = csv.DictWriter(file, self.columns, delimiter=delimiter or self.delimiter)
            writer.writeheader()
            writer.writerows(self.rows)
        return path or self.path


class Archive:
    """An export of two works, and its output folder."""

    def __init__(self, folder):
        self.folder, self.out = folder, folder / "out"
        self.tables = folder / "characters.csv", folder / "works.csv"
        self.works = [
            Work(
                id_,
                title,
                "1730",
                setting,
                tuple(Character(f"{id_}{n}", n, *x) for n, x in enumerate(cast, 1)),
            )
            for (id_, title, setting), cast in CASTS.items()
        ]

    def annotate(self, **options):
        write_export(self.works, self.folder)
        self.tables[0].write_bytes(self.tables[0].read_bytes().replace(b"'=", b"="))  # an export has no guard
        return annotate(*self.tables, out=self.out, **options)

    def recaption(self, name, caption):
        cast = (replace(each, caption=caption) if each.name == name else each for each in self.works[0].cast)
        self.works[0] = replace(self.works[0], cast=tuple(cast))

    def sheet(self, name="relations"):
        return Sheet(self.out / f"{name}.csv")

    def review(self, *files, curator="first", same=False):
        return review(self.out, files, curator=curator, same=same)

    def decisions(self):
        rows = self.sheet("decisions").rows if (self.out / "decisions.csv").exists() else []
        return [
            (row["curator"], row["subject"] or row["mention"], row["decision"], row["changed"])
            for row in rows
        ]

    def published(self, **options):
        publish(self.out, **options)
        return rdflib.Graph().parse(self.out / "published.ttl")

    def ties(self, **options):
        query = """SELECT * { ?s rdf:subject/rdfs:label ?who ; cn:relation ?relation ;
                              rdf:object/rdfs:label ?whom ; cn:review ?review }"""
        rows = self.published(**options).query(query, initNs=PREFIXES)
        return sorted(f"{row.who} {row.relation} {row.whom}: {row.review}" for row in rows)


@pytest.fixture
def sheet_at():
    return Sheet


@pytest.fixture
def archive(tmp_path):
    archive = Archive(tmp_path)
    archive.annotate()
    return archive
