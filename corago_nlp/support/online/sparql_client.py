"""SELECT queries to a SPARQL endpoint, with a time limit, bounded retries and no partial answers."""

import json
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.parse import urlsplit

from corago_nlp.support.online.retries import TRANSIENT_STATUSES, Transient, retrying
from corago_nlp.version import __version__

Row = dict[str, str]  # an unbound variable is absent; a blank node starts with "_:"

_LONGEST_GET = 1_800
_LARGEST_ANSWER = 200_000_000


class EndpointError(Exception):
    """The endpoint gave no whole answer. This never means that the answer is empty."""


class EndpointFailure(EndpointError):
    """Unreachable, too slow, refusing the query, or answering with something other than results."""


class PartialAnswer(EndpointError):
    """The endpoint cut its answer short. `row_limit` is its cap on rows, when that was the cause."""

    def __init__(self, message: str, row_limit: int | None = None) -> None:
        super().__init__(message)
        self.row_limit = row_limit


class _Passing(EndpointFailure, Transient):
    pass


class _OutOfTime(PartialAnswer, Transient):
    pass


@dataclass(frozen=True, slots=True)
class SparqlClient:
    url: str
    timeout: float = 130  # seconds for an answer; public servers give up at 120
    attempts: int = 3
    pause: float = 1  # seconds before the second attempt, doubled for each one after

    def select(self, query: str) -> list[Row]:
        """Every row of the answer, or an `EndpointError`."""
        return retrying(lambda: self._ask(query), self.attempts, self.pause)

    def select_all(
        self, variables: Sequence[str], pattern: str, *, most: int, page_size: int = 5_000
    ) -> list[Row]:
        """The distinct rows of a graph pattern, page by page, checked against the endpoint's own count."""
        names = " ".join(f"?{name}" for name in variables)
        distinct = f"SELECT DISTINCT {names} WHERE {{ {pattern} }}"
        total = self._count(distinct)
        if total > most:
            raise EndpointFailure(f"{self.url}: holds {total:,} rows, over the limit of {most:,}")
        rows: list[Row] = []
        while len(rows) < total:
            # Virtuoso refuses an offset past 10,000 unless the sorting is in a subquery.
            query = f"SELECT {names} WHERE {{ {{ {distinct} ORDER BY {names} }} }}"
            try:
                page = self.select(f"{query} LIMIT {page_size} OFFSET {len(rows)}")
            except PartialAnswer as error:
                if not error.row_limit or page_size == 1:
                    raise
                # A page that just fills the cap is flagged too.
                page_size = max(1, min(error.row_limit - 1, page_size // 2))
                continue
            if not page:
                break
            rows += page
        received = len({frozenset(row.items()) for row in rows})
        if received != total or len(rows) != total:
            raise PartialAnswer(f"{self.url}: gave {received:,} distinct rows, but counts {total:,}")
        return rows

    def _count(self, query: str) -> int:
        rows = self.select(f"SELECT (COUNT(*) AS ?total) WHERE {{ {{ {query} }} }}")
        try:
            return int(rows[0]["total"])
        except (LookupError, ValueError):
            raise EndpointFailure(f"{self.url}: gave no count of its rows") from None

    def _ask(self, query: str) -> list[Row]:
        from SPARQLWrapper import JSON, POST, SPARQLWrapper
        from SPARQLWrapper.SPARQLExceptions import EndPointInternalError, SPARQLWrapperException

        try:
            if urlsplit(self.url).scheme not in ("http", "https"):
                raise ValueError("not http or https")
            request = SPARQLWrapper(self.url, returnFormat=JSON, agent=f"corago-nlp/{__version__}")
            request.setTimeout(max(1, math.ceil(self.timeout)))  # it would round 0.5 down to no limit
            request.setQuery(query)
            # GET survives a redirect; SPARQLWrapper can add it only to an address with no parameters.
            if len(query) > _LONGEST_GET or "?" in self.url:
                request.setMethod(POST)
            deadline = time.monotonic() + self.timeout
            with request.query().response as response:
                self._refuse_partial(response.status, {k.lower(): v for k, v in response.headers.items()})
                body = bytearray()
                while chunk := response.read1(1 << 16):
                    body += chunk
                    if time.monotonic() > deadline:
                        raise TimeoutError("timed out")
                    if len(body) > _LARGEST_ANSWER:
                        raise EndpointFailure(f"{self.url}: an answer of over {_LARGEST_ANSWER:,} bytes")
        except HTTPError as error:
            message = f"{self.url}: answered HTTP {error.code}"
            if error.code in TRANSIENT_STATUSES:
                raise _Passing(message).after(error.headers.get("Retry-After")) from None
            raise EndpointFailure(message) from None
        except EndPointInternalError:
            raise _Passing(f"{self.url}: answered HTTP 500") from None
        except SPARQLWrapperException as error:
            status = getattr(error.__context__, "code", "error")
            raise EndpointFailure(f"{self.url}: answered HTTP {status}") from None
        except ValueError:
            raise EndpointFailure(f"{self.url}: not a valid http or https address") from None
        except (OSError, HTTPException) as error:
            cause = " ".join(str(getattr(error, "reason", error)).split())[:100]
            raise _Passing(f"{self.url}: no answer ({cause})") from None
        return self._rows(body)

    def _refuse_partial(self, status: int, headers: dict[str, str]) -> None:
        if status == 206 or headers.get("x-sql-state", "").strip() == "S1TAT":
            raise _OutOfTime(f"{self.url}: ran out of time and gave part of its answer")
        if (cap := headers.get("x-sparql-maxrows")) is not None:
            limit = int(cap) if cap.strip().isdecimal() else None
            raise PartialAnswer(f"{self.url}: cut its answer at {cap} rows", limit)

    def _rows(self, body: bytearray) -> list[Row]:
        try:
            return [
                {name: "_:" * (term["type"] == "bnode") + term["value"] for name, term in binding.items()}
                for binding in json.loads(body)["results"]["bindings"]
            ]
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise _Passing(f"{self.url}: answered with something other than SPARQL results") from None
