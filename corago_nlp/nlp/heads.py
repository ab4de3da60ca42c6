"""Whether the heads of a line's words make one tree."""

from collections.abc import Sequence


def is_tree(heads: Sequence[int | None]) -> bool:
    reached, level = 0, {0}
    while level := {index for index, head in enumerate(heads, 1) if head in level}:
        reached += len(level)
    return heads.count(0) == 1 and reached == len(heads)
