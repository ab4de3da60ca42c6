"""The title page in a IIIF manifest (Presentation API 2 or 3). Nothing that it links to is fetched."""

import json
import re
from typing import Any

from corago_nlp.corpus.readers.drafts import Draft, NotAnExport, Part
from corago_nlp.corpus.readers.markup import unmarked
from corago_nlp.corpus.readers.values import slug, stated
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import as_text

_TYPE = re.compile(r'"@?type"\s*:\s*"(sc:)?(Manifest|Collection)"')
_CONTEXT = re.compile(r"iiif\.io\\?/api\\?/presentation|shared-canvas\.org|\"sc:|\"items\"\s*:")
_TITLE_PAGE = ("title-page", "frontespizio")
_TITLE = re.compile(r"(dc-|full-)?title|titolo(-proprio|-completo)?|titel|titre|titulo")


def read_manifest(text: str, source: str, work_id: str) -> Part | None:
    """None if the text is JSON of another kind."""
    if not (_TYPE.search(text) and _CONTEXT.search(text)):
        return None
    try:
        manifest = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        cause = f"line {error.lineno}: {error.msg}" if isinstance(error, json.JSONDecodeError) else "too deep"
        raise InputError(
            f"{source}: a IIIF manifest that is not valid JSON ({cause}); save it again"
        ) from None
    if not isinstance(manifest, dict):
        raise InputError(f"{source}: a list of IIIF manifests; save each in a file of its own")
    kind = str(manifest.get("type") or manifest.get("@type")).removeprefix("sc:")
    if kind == "Collection":
        raise NotAnExport(
            f"{source}: a IIIF collection, whose manifests are not fetched; save them and give their folder",
            "it is a IIIF collection, whose manifests are not fetched",
        )
    if kind != "Manifest":
        return None
    if not (page := _title_page(manifest)):
        raise InputError(f"{source}: a IIIF manifest with no label and no title in its metadata; add one")
    return Part([Draft(source, work_id, {"title_page": page})])


def _title_page(manifest: dict[str, Any]) -> str:
    """A label may be cut short, or be a shelfmark, so the longest of the titles is taken."""
    pages, titles = [], [_preferred(manifest.get("label"))]
    for entry in _as_list(manifest.get("metadata")):
        if isinstance(entry, dict):
            labels = [slug(text) for _, text in _texts(entry.get("label"))]
            if any(each in _TITLE_PAGE for each in labels):
                pages.append(_preferred(entry.get("value")))
            elif any(map(_TITLE.fullmatch, labels)):
                titles.append(_preferred(entry.get("value")))
    return max(pages, key=len, default="") or max(titles, key=len)


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _texts(value: Any) -> list[tuple[str, str]]:
    """Each with its language. Version 2 has `@value` objects, and version 3 a map of languages."""
    texts = []
    for each in _as_list(value):
        if not isinstance(each, dict):
            texts.append(("none", each))
        elif "@value" in each:
            texts.append((str(each.get("@language", "none")), each["@value"]))
        else:
            texts += [(language, text) for language, own in each.items() for text in _as_list(own)]
    return [
        (language.lower().lstrip("@").partition("-")[0], text)
        for language, raw in texts
        if isinstance(raw, str | int) and (text := stated(unmarked(as_text(raw))))
    ]


def _preferred(value: Any) -> str:
    """In Italian, or else in no language, or else in the first."""
    texts = _texts(value)
    languages = [language for language, _ in texts]
    chosen = next((each for each in ("it", "ita", "none", *languages) if each in languages), "")
    return max((text for language, text in texts if language == chosen), key=len, default="")
