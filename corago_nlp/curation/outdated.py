"""The names of published files, and a word when they lag behind the folder."""

from pathlib import Path

PUBLISHED_FILES = {
    "turtle": "published.ttl",
    "jsonld": "published.jsonld",
    "ntriples": "published.nt",
    "gexf": "published.gexf",
    "graphml": "published.graphml",
}


def outdated_notices(folder: Path) -> list[str]:
    path = folder / PUBLISHED_FILES["turtle"]
    return [f"{path}: written before this change; run `corago-nlp publish` again"] if path.exists() else []
