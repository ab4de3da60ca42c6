"""Running a model over each distinct text once: from the cache where it can, in workers where not."""

import json
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import NoReturn

from tqdm import tqdm

from corago_nlp.collector import collector_relaxed
from corago_nlp.nlp.cache import ModelCache
from corago_nlp.nlp.model import ParserModel
from corago_nlp.nlp.parser import Parse, Parser
from corago_nlp.workers import Workers

_LARGEST_BATCH = 500  # also how much work an interruption can lose


def analyse(
    texts: Iterable[str],
    model: str,
    compute: Callable[[list[str]], list[str]],
    workers: Workers,
    progress: str | None = None,
) -> dict[str, str]:
    """`compute` for each text. `model` names the cache; `progress` labels a bar for long runs."""
    distinct, stored = set(texts), ModelCache(model)
    values = stored.get(distinct)
    # Texts of one length need no padding.
    missing = sorted(distinct - values.keys(), key=lambda text: (-text.count(" "), text))
    size = max(1, min(_LARGEST_BATCH, -(-len(missing) // max(1, 2 * workers.count))))
    batches = [missing[start : start + size] for start in range(0, len(missing), size)]
    with progress_bar(progress, len(missing)) as bar:
        for batch, results in zip(batches, workers.map(compute, batches), strict=True):
            computed = dict(zip(batch, results, strict=True))
            stored.put(computed)
            values |= computed
            bar.update(len(batch))
    return values


def progress_bar(label: str | None, lines: int) -> "tqdm[NoReturn]":
    return tqdm(desc=label, total=lines, unit=" lines", delay=3, leave=False, disable=None if label else True)


def parse_texts(texts: Iterable[str], model: ParserModel, workers: Workers, progress: bool) -> dict[str, str]:
    """Parses, in the stored form that `unpack` opens."""
    label = "Parsing" if progress else None
    return analyse(texts, f"parses-{model.fingerprint}", partial(_parse, model), workers, label)


def unpack(stored: str) -> Parse:
    return [(tag, head, label) for tag, head, label in json.loads(stored)]


@cache
def _parser(model: ParserModel) -> Parser:
    return Parser(model)


@collector_relaxed()
def _parse(model: ParserModel, texts: list[str]) -> list[str]:
    parses = _parser(model).parse([text.split(" ") for text in texts])
    return [json.dumps(parse, separators=(",", ":")) for parse in parses]
