"""How `review` copes with a large archive, every row decided: python -m benchmarks.review"""

import csv
import tempfile
from pathlib import Path

from benchmarks.annotate import run
from benchmarks.exports import generate
from benchmarks.related import annotated, enlarge

ROWS = (4_000, 40_000)
