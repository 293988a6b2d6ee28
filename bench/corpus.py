"""Chat that is as varied as a real one's, made up from lists of words by how common they are.

The lists are zxcvbn's, counted from subtitles, Wikipedia and a census. Words are drawn by Zipf's
law, and joined by names, numbers, links, slips of the finger and some other scripts, so that new
words keep coming however long the chat grows.
"""

import random
from collections.abc import Iterator
from itertools import accumulate, chain, zip_longest
from string import ascii_lowercase

from zxcvbn.frequency_lists import FREQUENCY_LISTS

_OTHER_SCRIPTS = (
    "".join(map(chr, range(0x430, 0x450))),
    "".join(map(chr, [*range(0x3041, 0x3094), *range(0x4E00, 0x5000)])),
)


def vocabulary() -> list[str]:
    """The commonest first."""
    lists = FREQUENCY_LISTS["english_wikipedia"], FREQUENCY_LISTS["us_tv_and_film"]
    mixed = filter(None, chain.from_iterable(zip_longest(*lists)))
    return ["i", "you", "a", "it", *mixed, *FREQUENCY_LISTS["surnames"]]


def texts(seed: int) -> Iterator[str]:
    chance, words = random.Random(seed), vocabulary()
    weights = list(accumulate(1 / (rank + 2) ** 1.05 for rank in range(len(words))))
    while True:
        length = min(int(chance.lognormvariate(2.1, 0.8)) + 1, 200)
        said = chance.choices(words, cum_weights=weights, k=length)
        at = chance.randrange(length)
        said[at] = _varied(chance, said[at])
        yield " ".join(said).capitalize() + chance.choice(["", "", ".", ".", "?", "!", " 🙂"])


def _varied(chance: random.Random, word: str) -> str:
    kind, at = chance.random(), chance.randrange(len(word))
    if kind < 0.12:
        return word[:at] + chance.choice(ascii_lowercase) + word[at + 1 :]
    if kind < 0.2:
        return str(int(chance.lognormvariate(4, 3)))
    if kind < 0.23:
        return f"https://example.org/{word}/{chance.getrandbits(48):x}"
    if kind < 0.26:
        return f"**{word}**"
    if kind < 0.28:
        return "".join(chance.choices(chance.choice(_OTHER_SCRIPTS), k=chance.randint(4, 12)))
    return word
