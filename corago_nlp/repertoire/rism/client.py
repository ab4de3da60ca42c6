"""Searches of RISM Online's sources: paced, cached, and retried a bounded number of times."""

import json
import time
from dataclasses import astuple, dataclass
from typing import Any
from urllib.parse import urlencode, urljoin, urlsplit

import requests

from corago_nlp.support.errors import InputError
from corago_nlp.support.online.answer_cache import AnswerCache
from corago_nlp.support.online.retries import TRANSIENT_STATUSES, Transient, retrying
from corago_nlp.support.rdf import reference
from corago_nlp.version import __version__

DEFAULT_ENDPOINT = "https://rism.online"
MOST_SOURCES = 1_000

_ROWS = 100  # the API takes 20, 40 or 100
_LARGEST_PAGE = 20_000_000
_HEADERS = {"Accept": "application/ld+json", "User-Agent": f"corago-nlp/{__version__}"}


class RismError(Exception):
    """The service gave no whole answer. This never means that it has no such source."""


class SearchFailed(RismError):
    """One search went wrong in a way that need not affect the others."""


class _Passing(RismError, Transient):
    pass


@dataclass(frozen=True, slots=True)
class Source:
    iri: str
    label: str
    composer: str


class RismClient:
    def __init__(
        self, endpoint: str, *, pace: float = 1, timeout: float = 30, attempts: int = 3, pause: float = 2
    ) -> None:
        """`pace` is the least time between requests, `pause` the time before the first retry, in seconds."""
        try:
            address = urlsplit(endpoint)
            is_valid = address.scheme in ("http", "https") and address.hostname and address.port != 0
        except ValueError:
            is_valid = False
        if not is_valid or address.query or address.fragment:
            raise InputError(f"--endpoint: {endpoint!r} is not an address like {DEFAULT_ENDPOINT}")
        self.url = endpoint.rstrip("/").removesuffix("/search") + "/search"
        self._pace, self._timeout, self._attempts, self._pause = pace, timeout, attempts, pause
        self._cache = AnswerCache("rism", self.url, columns=3)
        self._next_request = 0.0

    def search(self, words: str) -> list[Source]:
        """Every source that the words find, or the first `MOST_SOURCES`."""
        if (rows := self._cache.get(words)) is not None:
            return [Source(*row) for row in rows]
        sources: dict[str, Source] = {}
        url = f"{self.url}?{urlencode({'q': words, 'mode': 'sources', 'rows': _ROWS, 'page': 1})}"
        while url and len(sources) < MOST_SOURCES:
            found, total, url = self._page(url)
            known = len(sources)
            sources |= {source.iri: source for source in found}
            if (url and len(sources) == known) or (not url and len(sources) < total):
                raise SearchFailed(f"{self.url}: gave {len(sources):,} of its {total:,} sources")
        self._cache.put(words, [list(astuple(source)) for source in sources.values()])
        return list(sources.values())

    def _page(self, url: str) -> tuple[list[Source], int, str]:
        """The page's sources, the number on all pages, and the address of the next page."""
        return retrying(lambda: self._read(self._fetch(url), url), self._attempts, self._pause)

    def _fetch(self, url: str) -> bytes:
        time.sleep(max(0, self._next_request - time.monotonic()))
        self._next_request = time.monotonic() + self._pace
        deadline = time.monotonic() + self._timeout
        try:
            with requests.get(url, headers=_HEADERS, timeout=self._timeout, stream=True) as response:
                message = f"{self.url}: answered HTTP {response.status_code}"
                if response.status_code in (206, *TRANSIENT_STATUSES):
                    raise _Passing(message).after(response.headers.get("Retry-After"))
                if response.status_code != 200:
                    raise (SearchFailed if response.status_code == 400 else RismError)(message)
                body = bytearray()
                for chunk in response.iter_content(4096):
                    body += chunk
                    if time.monotonic() > deadline or len(body) > _LARGEST_PAGE:
                        raise _Passing(f"{self.url}: sent an answer that did not end")
                return bytes(body)
        except requests.Timeout:
            raise _Passing(f"{self.url}: no answer in {self._timeout:g} seconds") from None
        except (requests.RequestException, ValueError):
            raise _Passing(f"{self.url}: the connection failed") from None

    def _read(self, body: bytes, url: str) -> tuple[list[Source], int, str]:
        try:
            page = json.loads(body)
            # Empty keys are left out, but a page with none of these is no list of results.
            if not page.keys() & {"totalItems", "items", "view"}:
                raise ValueError
            sources = [_source(item) for item in page.get("items", ())]
            total = int(page.get("totalItems", 0))
            following = page.get("view", {}).get("next")
            following = urljoin(url, following) if following else ""
            is_elsewhere = following and urlsplit(following)[:2] != urlsplit(url)[:2]
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError, OverflowError):
            raise _Passing(f"{self.url}: answered with something other than search results") from None
        if is_elsewhere:
            raise RismError(f"{self.url}: its next page is on another server")
        return sources, total, following


def _source(item: Any) -> Source:
    reference(item["id"])
    composer = item.get("summary", {}).get("sourceComposer", {})
    # A summary field is a language map, or a caption ("label") and a language map ("value").
    names = composer.get("value", {}) if composer.keys() & {"label", "value"} else composer
    return Source(item["id"], _text(item.get("label", {})), _text(names))


def _text(language_map: Any) -> str:
    languages = [language for language in ("none", "en", "it", *language_map) if language_map.get(language)]
    values = language_map[languages[0]] if languages else []
    text = values if isinstance(values, str) else "; ".join(values)
    return text.encode(errors="replace").decode()
