"""Build the report's coastline from Natural Earth's 1:50m land, as the npm package world-atlas has it.

npm pack world-atlas@2.0.2 && python scripts/build_coastline.py world-atlas-2.0.2.tgz
"""

import argparse
import json
import tarfile
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

COASTLINE = Path(__file__).parents[1] / "corago_nlp/report/assets/coastline.txt"
STEPS_A_DEGREE = 50  # as in map.js
COARSE_STEP = 10  # far from Europe and the Near East, where few operas are set

Point = tuple[float, float]


def rings_of(topology: dict[str, Any]) -> Iterator[list[Point]]:
    (x_scale, y_scale), (west, south) = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [
        [
            (x * x_scale + west, y * y_scale + south)
            for x, y in zip(*map(accumulate, zip(*arc, strict=True)), strict=True)
        ]
        for arc in topology["arcs"]
    ]
    for land in topology["objects"]["land"]["geometries"]:
        for ring in (ring for polygon in land["arcs"] for ring in polygon):
            yield [point for arc in ring for point in (arcs[arc] if arc >= 0 else arcs[~arc][::-1])]


def unwrapped(ring: list[Point]) -> list[Point]:
    """A ring that crosses the 180th meridian runs on past it."""
    points = [ring[0]]
    for lon, lat in ring[1:]:
        points.append((lon + 360 * round((points[-1][0] - lon) / 360), lat))
    turns = round(sum(lon for lon, _ in points) / len(points) / 360)
    return [(lon - 360 * turns, lat) for lon, lat in points]


def snapped(lon: float, lat: float) -> tuple[int, int]:
    step = 1 if -12 < lon < 62 and 20 < lat < 62 else COARSE_STEP
    return round(lon * STEPS_A_DEGREE / step) * step, round(-lat * STEPS_A_DEGREE / step) * step


def path_of(ring: list[Point]) -> str:
    """One closed figure of an SVG path, or nothing for a speck or for Antarctica."""
    points = [snapped(*point) for point in unwrapped(ring)]
    if len(set(points)) < 4 or max(lat for _, lat in ring) < -60:
        return ""
    moves = " ".join(f"{x - a} {y - b}" for (a, b), (x, y) in pairwise(points) if (a, b) != (x, y))
    return f"M{points[0][0]} {points[0][1]}l{moves.replace(' -', '-')}z\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", type=Path, help="the file that `npm pack` wrote")
    with tarfile.open(parser.parse_args().package) as package:
        land = package.extractfile("package/land-50m.json")
        assert land is not None
        COASTLINE.write_text("".join(map(path_of, rings_of(json.load(land)))), encoding="ascii")


if __name__ == "__main__":
    main()
