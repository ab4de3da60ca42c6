"""Rules and marks that an earlier release had. A maintainer's folder may still name them."""

from functools import cache
from pathlib import Path

import yaml

_FILE = Path(__file__).parents[1] / "rules" / "retired.yaml"


@cache
def retired(what: str) -> dict[str, str]:
    """`what` is "rules" or "marks". Gives what has taken the place of each."""
    return dict(yaml.safe_load(_FILE.read_bytes())[what])
