"""The statements of a graph that we read, whether they came from files or from an endpoint."""

from collections import defaultdict

from corago_nlp.corpus.readers.values import present
from corago_nlp.support.rdf import expand
from corago_nlp.support.text import clean

BLANK = "_:"
TYPE, SUBCLASS, LABEL = "rdf:type", "rdfs:subClassOf", "rdfs:label"
HAS_MEMBER, REFERS_TO = "crm:P129_is_about", "crm:P67_refers_to"
CHARACTER, PERFORMANCE = "frbroo:F38_Character", "frbroo:F31_Performance"
LIBRETTO, COPY = "frbroo:F3_Manifestation_Product_Type", "frbroo:F5_Item"
# Texts that refer to their work.
SETTING, YEARS = "corago:C10_Scene_Setting", "crm:E52_Time-Span"
CHORUS, TITLE_PAGE = "corago:C11_Chorus_Description", "cn:TitlePage"
WORK_CLASSES = tuple(
    f"frbroo:{name}"
    for name in "F1_Work F14_Individual_Work F15_Complex_Work F16_Container_Work F17_Aggregation_Work".split()  # noqa: SIM905
)
_APPELLATIONS = ("crm:P78_is_identified_by", "crm:P1_is_identified_by", "crm:P131_is_identified_by")
_PROPERTIES = """
    dcterms:identifier dcterms:title dcterms:date crm:P102_has_title prov:wasDerivedFrom
    cn:stagedAt cn:composer cn:librettist cn:theatre cn:city cn:season cn:singer cn:untitled cn:approximate
    crm:P3_has_note corago:CPAN1_priority crm:P2_has_type
    frbroo:R16i_was_initiated_by corago:CP2_carried_out_role corago:CP3_carried_out_actor
    corago:CP13_first_performance_date corago:CP14_conception_date corago:CP9_first_performed_in
    corago:CP11_first_performance_place corago:CP12_first_performance_location
    frbroo:R9_is_realised_in frbroo:R25_performed corago:CP8_performed_character
    crm:P4_has_time-span crm:P117_occurs_during crm:P7_took_place_at crm:P8_took_place_on_or_within
    frbroo:CLR6_should_carry crm:P72_has_language crm:P94_has_created crm:P14_carried_out_by
    frbroo:R7_is_example_of crm:P49_has_former_or_current_keeper
"""
PROPERTIES = (HAS_MEMBER, REFERS_TO, SUBCLASS, *_APPELLATIONS, *_PROPERTIES.split())

Text = tuple[str, str]  # language, text


class Statements:
    """Nodes are IRIs, or start with `_:`. Properties and classes are prefixed names."""

    def __init__(self) -> None:
        self.links: dict[str, dict[str, list[str]]] = defaultdict(dict)
        self.literals: dict[str, dict[str, list[Text]]] = defaultdict(dict)
        self.unnamed: set[str] = set()  # nodes whose name was wanted, and that have none
        self._inverses: dict[str, dict[str, list[str]]] = {}

    def link(self, node: str, name: str, value: str) -> None:
        self.links[name].setdefault(node, []).append(value)

    def add(self, node: str, name: str, text: str, language: str = "") -> None:
        self.literals[name].setdefault(node, []).append((language.lower().partition("-")[0], text))

    def extend(self, other: "Statements") -> None:
        for name, links in other.links.items():
            for node, values in links.items():
                self.links[name].setdefault(node, []).extend(values)
        for name, literals in other.literals.items():
            for node, texts in literals.items():
                self.literals[name].setdefault(node, []).extend(texts)

    def nodes(self, node: str, name: str) -> list[str]:
        return sorted(set(self.links[name].get(node, ())))

    def holders(self, name: str, value: str) -> list[str]:
        """The nodes that have this value. To be asked once all statements are in."""
        if name not in self._inverses:
            inverse = self._inverses[name] = {}
            for node, values in self.links[name].items():
                for each in set(values):
                    inverse.setdefault(each, []).append(node)
        return sorted(self._inverses[name].get(value, ()))

    def kinds(self, *classes: str) -> set[str]:
        """The IRIs of these classes and of all their subclasses."""
        kinds = set(map(expand, classes))
        while narrower := {each for kind in kinds for each in self.holders(SUBCLASS, kind)} - kinds:
            kinds |= narrower
        return kinds

    def instances(self, *classes: str) -> set[str]:
        return {node for kind in self.kinds(*classes) for node in self.holders(TYPE, kind)}

    def texts(self, node: str, name: str, through: list[str] | None = None) -> list[str]:
        """The literals of a property, and the names of its nodes, or of those in `through`."""
        values = self.nodes(node, name) if through is None else through
        return _preferred([*self.literals[name].get(node, ()), *self._names(values)])

    def text(self, node: str, *names: str) -> str:
        """From the first of these properties that has a value."""
        return next((text for name in names for text in self.texts(node, name)), "")

    def names(self, nodes: list[str]) -> list[str]:
        return _preferred(self._names(nodes))

    def _names(self, nodes: list[str]) -> list[Text]:
        labels, found = self.literals[LABEL], list[Text]()
        for node in nodes:
            own = labels.get(node) or [
                text
                for name in _APPELLATIONS
                for texts in (self.literals[name].get(node), *map(labels.get, self.nodes(node, name)))
                for text in texts or ()
            ]
            found += own
            if not own:
                self.unnamed.add(node)
        return found


def _preferred(values: list[Text]) -> list[str]:
    """Those in Italian or in no language, else those in one other language."""
    found = {(tag, text) for tag, raw in values if (text := present(clean(raw)))}
    if len(found) < 2:
        return [text for _, text in found]
    italian = {text for tag, text in found if tag in ("it", "")}
    return sorted(italian or {text for tag, text in found if tag == min(found)[0]})
