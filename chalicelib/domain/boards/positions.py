"""A card's place in its column, as text that sorts.

A position is a hexadecimal fraction. There is always one between two others, so a move writes
only the card that moves. Each is made from the board's revision, so no two are the same.
"""

from itertools import count

_WIDTH = 10
_MIDDLE = 16**_WIDTH // 2


def top(revision: int) -> str:
    return f"{_MIDDLE - revision:0{_WIDTH}x}"


def bottom(revision: int) -> str:
    return f"{_MIDDLE + revision:0{_WIDTH}x}"


def between(lower: str, upper: str, revision: int) -> str:
    if not lower < upper:
        raise ValueError(f"{lower} does not come before {upper}")
    width = next(w for w in count(_WIDTH) if _digits(upper, w) - _digits(lower, w) > 1)
    middle = (_digits(lower, width) + _digits(upper, width)) // 2
    # An odd ending is never a zero, which would make two texts the same fraction.
    return f"{middle:0{width}x}{2 * revision + 1:x}"


def _digits(position: str, width: int) -> int:
    return int(position[:width].ljust(width, "0"), 16)
