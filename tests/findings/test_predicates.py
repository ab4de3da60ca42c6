import pytest

from corago_nlp.findings.predicates import for_a_curator

PARTNER, LOVES = "relationship:lifePartnerOf", "cn:loves"
HALF = "cn:halfOrStepSiblingOf"


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("ZAIRA | nipote di Orcane, amante non corrisposta di Osmino", ["famtree:isNieceOf", LOVES]),
        ("ZELMI | principessa, nipote di Orcane", ["famtree:isNieceOf"]),
        ("ZELMI | nipote di Orcane, sposa di Osmino", ["famtree:isNieceOf", "famtree:isWifeOf"]),
        ("ZURLINDA | nipote di Orcane", ["cn:nephewOrGrandchildOf"]),
        ("ENEA | nipote di Orcane", ["famtree:isNephewOf"]),
        ("ZURLO | nipote di Clori, regina di Tracia", ["famtree:isNephewOf"]),
        ("LISO | nipote di Gerone", ["relationship:grandchildOf"]),
        ("ZURLO | pronipote di Orcane", ["famtree:isRelationOf"]),
        ("ZURLO | prozio di Orcane", ["famtree:isRelationOf"]),
        ("ZURLO | fratellastro di Orcane", [HALF]),
        ("ZURLO | fratello uterino di Orcane", [HALF]),
        ("ZAIRA | sorella naturale di Orcane", [HALF]),
        ("ZURLO | figlio naturale di Orcane e fratello di Clori", ["famtree:isSonOf", "famtree:isBrotherOf"]),
        ("ZURLO | figlio adottivo di Orcane", ["cn:adoptedChildOf"]),
        ("ZURLO | figlio di Orcane, padre adottivo di Clori", ["famtree:isSonOf", "cn:adoptiveParentOf"]),
        ("ZURLO | amante corrisposto di Clori", [PARTNER]),
        ("ZURLO | amante sprezzato da Clori", [LOVES]),
        ("ZURLO | amante di Clori, ma non corrisposto", [LOVES]),
        ("ZURLO | amante di Clori, che non l'ama", [LOVES]),
        ("ZURLO | pretendente di Clori", [LOVES]),
        ("ZAIRA | amante di Osmino, odiata da Orcane", [PARTNER]),
        ("ZAIRA | amante di Osmino, amata invano da Orcane", [PARTNER, LOVES]),
    ],
)
def test_a_tie_has_the_archives_property_unless_the_line_makes_it_false(examine, line, expected):
    found = examine("", "ORCANE", "OSMINO", "CLORI", "GERONE | nonno di Liso", line).findings["w"]
    rows = [row for row in found["relations"] if row.subject != "GERONE"]
    assert sorted(row.predicate for row in rows) == sorted(expected)


@pytest.mark.parametrize(
    ("usual", "relation", "line", "expected"),
    [
        ("famtree:isNephewOf", "nephew_or_grandchild_of", "ZAIRA, sua nipote", "cn:nephewOrGrandchildOf"),
        ("famtree:isNephewOf", "nephew_or_grandchild_of", "ZURLO, suo nipote", "famtree:isNephewOf"),
        ("famtree:isSiblingOf", "sibling_of", "ZAIRA, sua sorellastra", HALF),
        (PARTNER, "lover_of", "ZAIRA, amante non gradita", LOVES),
        (PARTNER, "lover_of", "ZAIRA, ninfa", PARTNER),
    ],
)
def test_a_curators_tie_is_as_careful(usual, relation, line, expected):
    assert for_a_curator(usual, relation, line, (line.partition(",")[0], "ORCANE")) == expected
