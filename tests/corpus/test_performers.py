"""Voices and singers go to their own fields, from every format."""

import pytest

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.work_graph import WorkGraph
from corago_nlp.support.rdf import TURTLE_HEADER
from tests.corpus.samples import as_tei

PIA = "La Sig.ra Pia Neri di Lucca, virtuosa del duca di Parma"
ADA = ("ADA", "figlia di Ugo", "soprano", PIA)


def parts_in(export):
    return [(each.name, each.caption, each.voice, each.singer) for each in export.works[0].cast]


@pytest.mark.parametrize("header", ["voice,singer", "Ruolo vocale,Interprete", "voce,cantante"])
def test_columns(header, read):
    export = read(f'titolo,personaggio,qualifica,{header}\nAda,ADA,figlia di Ugo,soprano,"{PIA}"\n')
    assert (parts_in(export), export.notices) == ([ADA], [])


@pytest.mark.parametrize(
    "item",
    [
        f"<role>ADA</role>, figlia di Ugo, soprano. {PIA}.",
        f"<role>ADA</role><roleDesc>figlia di Ugo</roleDesc><roleDesc>soprano</roleDesc><actor>{PIA}</actor>",
        f"<actor>{PIA}</actor> <role>ADA</role> (<roleDesc>soprano</roleDesc>), figlia di Ugo",
        "<role>ADA</role> figlia di Ugo (soprano) La Sig.ra <actor>Pia Neri</actor> di Lucca, "
        "virtuosa del duca di Parma.",
        f"ADA, figlia di Ugo, soprano <actor>{PIA}</actor>",
    ],
)
def test_tei(item, read):
    assert parts_in(read(as_tei(f"<castList><castItem>{item}</castItem></castList>"))) == [ADA]


def test_tei_group(read):
    items = "<castItem><role>ADA</role>, soprano</castItem><castItem><role>IDA</role>, contralto</castItem>"
    export = read(as_tei(f"<castList><castGroup>{items}<roleDesc>ninfe</roleDesc></castGroup></castList>"))
    assert parts_in(export) == [("ADA", "ninfe", "soprano", ""), ("IDA", "ninfe", "contralto", "")]


def test_linked_data(read):
    work = Work("w", cast=(Character("c", 1, "ADA", f"figlia di Ugo, soprano. {PIA}"),))
    assert parts_in(read(TURTLE_HEADER + "".join(WorkGraph(work, Resources()).source()))) == [ADA]
