"""The index's second level: which of up to some hundreds of sheets have a word.

A volume lists every ending of every word, so that looking for the start of an ending finds any part
of a word, in any script. Endings are spread over pages by their first bytes, so a look-up reads
one. Sets of sheets are integers, with a bit for each.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_

from chalicelib.domain.search.sheets import Sheet, Wanted, packed, unpacked

_WORD = re.compile(rb"[a-z0-9\x80-\xff]+")
_KEPT = 9
"""Bytes of an ending."""
_LONG = 14
"""A word of this many bytes is looked up by its end as well as by its start."""
_HASHED = 3
_PAGE_BYTES = 2800
_MOST_LOOKUPS = 3

Lookup = Sequence[bytes]
"""A sheet that matches has a term which starts with one of these."""


def lookups(wanted: Wanted) -> list[Lookup]:
    """The longest, which are likely the rarest. The sheets themselves decide the rest."""
    words = _WORD.findall(" ".join(wanted.terms.words).encode())
    parts = [word[:_KEPT] for word in words] + [_last_part(x) for x in words if len(x) >= _LONG]
    longest = sorted(dict.fromkeys(parts), key=len, reverse=True)[:_MOST_LOOKUPS]
    return [*([part] for part in longest), *([x.encode() for x in one] for one in wanted.marks)]


def page_of(term: bytes, pages: int) -> int:
    return zlib.crc32(term[:_HASHED]) % pages


def sheets_with(term: bytes, page: str) -> int:
    sets = re.findall(rb"\n%b\S* (\w+)\.(\w+)" % re.escape(term), unpacked(page))
    return reduce(or_, (_decoded(*one) for one in sets), 0)


def pages_for(sheets: Iterable[Sheet], count: int = 0) -> list[str]:
    """As many as asked for, or else so many that most are one read unit."""
    terms = _terms(sheets)
    lines = {term: b"\n%b %b" % (term, _encoded(terms[term])) for term in sorted(terms)}
    count = count or len(packed(b"".join(lines.values()))) // _PAGE_BYTES + 1
    pages: list[list[bytes]] = [[] for _ in range(count)]
    for term, line in lines.items():
        pages[page_of(term, count)].append(line)
    return [packed(b"".join(page)) for page in pages]


def members(sheets: int) -> Iterator[int]:
    """The highest first."""
    while sheets:
        yield (highest := sheets.bit_length() - 1)
        sheets ^= 1 << highest


def _terms(sheets: Iterable[Sheet]) -> dict[bytes, int]:
    words: defaultdict[bytes, int] = defaultdict(int)
    terms: defaultdict[bytes, int] = defaultdict(int)
    for at, sheet in enumerate(sheets):
        lines, bit = sheet.lines(), 1 << at
        for word in set(_WORD.findall(" ".join(line.text for line in lines).encode())):
            words[word] |= bit
        for mark in set(" ".join(line.marks for line in lines).encode().split()):
            terms[mark] |= bit
    for word, bits in words.items():
        for at in _letters(word):
            # What is shorter than the hashed bytes has pages of its own.
            for length in (*range(1, _HASHED), _KEPT):
                terms[word[at : at + length]] |= bits
    return terms


def _letters(word: bytes) -> Sequence[int]:
    """Where each begins."""
    if word.isascii():
        return range(len(word))
    return [at for at, byte in enumerate(word) if byte & 0xC0 != 0x80]


def _last_part(word: bytes) -> bytes:
    return word[next(at for at in _letters(word) if len(word) - at <= _KEPT) :]


def _encoded(sheets: int) -> bytes:
    """In hexadecimal, after the number of zeros that it ends in."""
    zeros = (sheets & -sheets).bit_length() - 1
    return b"%x.%x" % (zeros, sheets >> zeros)


def _decoded(zeros: bytes, rest: bytes) -> int:
    return int(rest, 16) << int(zeros, 16)
