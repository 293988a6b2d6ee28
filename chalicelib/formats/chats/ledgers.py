"""What must be remembered of every message in a channel, in 16 bytes for each."""

from array import array
from bisect import bisect_left

_LARGEST = 2**63


class Ledger:
    """Numbers by id. An export's ids are rising numbers, and only others cost a dict's memory."""

    def __init__(self) -> None:
        self._ids, self._values = array("q", [-1]), array("q", [0])
        self._others: dict[str, int] = {}

    def get(self, id: str) -> int | None:
        if 0 <= (number := _number(id)) <= self._ids[-1]:
            at = bisect_left(self._ids, number)
            if self._ids[at] == number:
                return self._values[at]
        return self._others.get(id)

    def add(self, id: str, value: int = 0) -> bool:
        """Whether the id is new. If not, it keeps its value."""
        if (number := _number(id)) > self._ids[-1]:
            self._ids.append(number)
            self._values.append(value)
        elif self.get(id) is None:
            self._others[id] = value
        else:
            return False
        return True


def _number(id: str) -> int:
    number = int(id) if len(id) < 20 and id.isdecimal() else -1
    return number if number < _LARGEST else -1
