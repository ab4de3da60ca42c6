"""A play in TEI P5 or an opera in MEI: title, year, setting and cast list."""

import re
from collections.abc import Iterator

from lxml import etree

from corago_nlp.corpus.readers.drafts import Draft, NotAnExport, Part
from corago_nlp.corpus.readers.tei.cast import cast_of
from corago_nlp.corpus.readers.tei.mei import has_several_works, mei_cast_lists, mei_facts
from corago_nlp.corpus.readers.tei.setting import outermost, setting_of
from corago_nlp.corpus.readers.tei.text import Element, UnexpandedEntity, tag_of, text_of
from corago_nlp.corpus.readers.values import present, title_of
from corago_nlp.support.errors import InputError


def read_tei(text: str, source: str, work_id: str) -> Part:
    root = _parse(text, source)
    if tag_of(root) == "teiCorpus" and root.find(".//{*}TEI") is not None:
        raise InputError(f"{source}: a teiCorpus; save each play as a file of its own")
    is_mei = tag_of(root) in ("mei", "meiHead", "music")
    if tag_of(root) == "meiCorpus" or (is_mei and has_several_works(root)):
        raise InputError(f"{source}: MEI with several works; save each as a file of its own")
    if not is_mei and tag_of(root) not in ("TEI", "TEI.2"):
        kind = f"XML with the root <{tag_of(root)}>"
        raise NotAnExport(f"{source}: {kind}; give TEI, MEI or RDF/XML", f"it is {kind}")
    draft = Draft(source, work_id)
    remedy = "mark the cast up as a castList, or give its printed page as a text file"
    part = Part([draft], lacks_content=f"{source}: no cast list and no setting; {remedy}")
    try:
        lists = mei_cast_lists(root) if is_mei else outermost(root, "castList")
        facts = mei_facts(root) if is_mei else {"title": _title(root), "year": _year(root)}
        facts["setting"] = setting_of(root, lists)
        cast = [role for cast_list in lists for role in cast_of(cast_list, source)]
    except UnexpandedEntity as error:
        raise InputError(f"{source}, {error}") from None
    draft.facts = {column: value for column, value in facts.items() if present(value)}
    for position, role in enumerate(cast, 1):
        role.character_id, role.position = f"{work_id}.{position}", position
        part.admit(role, draft)
    if not cast:
        part.notices.append(f"{source}: the work has no cast list")
    return part


class _NothingOutside(etree.Resolver):
    """Answers every request for another file with an empty one."""

    def resolve(self, system_url: str, public_id: str, context: object = None) -> object:
        return self.resolve_string("", context, base_url=None)


def _parse(text: str, source: str) -> Element:
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,  # a repeated xml:id does no harm here
    )
    # Without ids, libxml2 asks for the DTD whatever `load_dtd` says.
    parser.resolvers.add(_NothingOutside())
    try:
        return etree.fromstring(text.lstrip().encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        cause = " ".join(re.sub(r", line \d+, column \d+", "", error.msg or "").split())
        raise InputError(f"{source}, line {error.lineno}: not well-formed XML ({cause}); mend it") from None


def _title(root: Element) -> str:
    titles = root.findall("{*}teiHeader//{*}titleStmt/{*}title")
    ranked = sorted(titles, key=lambda title: {"main": 0, None: 1}.get(title.get("type"), 2))
    return title_of(text_of(ranked[0])) if ranked else ""


def _year(root: Element) -> str:
    """Of the first performance or printing, whichever came first; failing both, of writing."""

    def years(*kinds: str) -> Iterator[str]:
        for dated in root.iter("{*}event", "{*}date"):
            when = dated.get("when") or dated.get("notAfter") or dated.get("notBefore") or ""
            if dated.get("type") in kinds and (year := re.match(r"\d{4}", when)):
                yield year[0]

    return min(years("premiere", "print"), default="") or min(years("written"), default="")
