"""Finds out how a file's text is encoded, and asks where it would have to guess."""

import codecs
import re
from contextlib import suppress

from chalicelib.domain.core.errors import Invalid
from chalicelib.domain.core.text import excerpt
from chalicelib.domain.transfer.imports import Ambiguous

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LEGACY = (
    *(f"windows-{number}" for number in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258)),
    *("macintosh", "cp850", "cp437", "cp866", "cp874", "iso-8859-2", "iso-8859-15", "koi8-r"),
    *("cp932", "gb18030", "big5", "cp949", "euc-jp"),
)
_OTHERS = ("utf-8", "utf-16-le", "utf-16-be", "iso-8859-1", "shift_jis", "gbk", "euc-kr")
_CODECS = {codecs.lookup(name).name for name in (*_LEGACY, *_OTHERS, *_MARKS.values())}
_NOT_TEXT = {
    b"PK\x03\x04": "This is an Excel workbook or a zip archive, not text.",
    b"\xd0\xcf\x11\xe0": "This is an old or encrypted Excel workbook. Save it as .xlsx or CSV.",
    b"%PDF-": "This is a PDF document, which cannot be imported.",
}
_PIECE = 1024 * 1024
_SAMPLE = 64 * 1024

# Read as Windows-1252, other code pages give symbols inside words, or letters that Western
# languages do not have together.
_ALPHABETS = ("àáâãäçèéêëìíîïñòóôõöùúûüÿœß", "æøåäöéüë")
_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*+[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*")
_OPENING = "‘“„«¿¡€£¥§©±•–—…°·×\xa0"
_CLOSING = "’‘”“»€£®™°ºª²½¼¾•–—…\xa0"
_JOINING = re.compile(r"[’\xa0—…]|–(?![a-z])")
_THREE_ACCENTED = re.compile(r"[^\x00-\x7f]{3}")


def as_utf8(data: bytes, chosen: str | None) -> bytes:
    """The file in UTF-8, with no byte-order mark. One that it has outranks the choice."""
    for start, refusal in _NOT_TEXT.items():
        if data.startswith(start):
            raise Invalid(refusal, code="not_text")
    encoding = _marked(data) or (_codec(chosen) if chosen else _wide(data))
    if encoding in {None, "utf-8"} and is_utf8(data):
        return data.removeprefix(codecs.BOM_UTF8)
    text = _decoded(data, encoding) if encoding else _western(data)
    return text.removeprefix("\ufeff").encode()


def is_utf8(data: bytes) -> bool:
    """A piece at a time, since the text of a large file may take four times its size."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _PIECE):
            decoder.decode(data[start : start + _PIECE])
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _marked(data: bytes) -> str | None:
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8"
    return next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)


def _wide(data: bytes) -> str | None:
    """UTF-16 with no mark shows in the zero byte of each ASCII character."""
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) * 10 <= min(len(data), _SAMPLE):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _codec(name: str) -> str:
    with suppress(LookupError, ValueError):
        if (codec := codecs.lookup(name).name) in _CODECS:
            return codec
    known = ", ".join((*_OTHERS, *_LEGACY))
    raise Invalid(f"encoding must be one of: {known}.", field="encoding")


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise Invalid(
            f"Line {line} is not valid {encoding} text. Save the file again as UTF-8.",
            code="wrong_encoding",
        ) from None


def _western(data: bytes) -> str:
    if b"\0" in data:
        raise Invalid("This is not a text file.", code="not_text")
    if _is_damaged_utf8(data):
        return _decoded(data, "utf-8")
    text = data.decode("cp1252", "replace")
    seen = set()
    for word in _WORD.finditer(text):
        if word[0] not in seen and not _is_western(word[0]):
            raise _doubt(data, word.start(), word[0])
        seen.add(word[0])
    return text


def _is_damaged_utf8(data: bytes) -> bool:
    """Other encodings form a UTF-8 character only by chance."""
    text = data[:_PIECE].decode("utf-8", "replace")
    broken = text.count("\ufffd")
    whole = len(text) - len(text.encode("ascii", "ignore")) - broken
    return whole > 0 and whole >= 2 * broken


def _is_western(word: str) -> bool:
    parts = _JOINING.split(word.lstrip(_OPENING).rstrip(_CLOSING))
    for part in (part.strip("‘“”«»") for part in parts):
        accented = {letter for letter in part.lower() if not letter.isascii()}
        is_odd = any(letter.isupper() and not letter.isascii() for letter in part[1:])
        if _THREE_ACCENTED.search(part) or (is_odd and not part.isupper()):
            return False
        if not any(accented <= set(alphabet) for alphabet in _ALPHABETS):
            return False
    return True


def _doubt(data: bytes, at: int, word: str) -> Ambiguous:
    from charset_normalizer import from_bytes

    possible = [name for name in _LEGACY if _reads(data, name)]
    ranked = from_bytes(data[max(0, at - _SAMPLE) : at + _SAMPLE], cp_isolation=possible)
    ranks = {codecs.lookup(match.encoding).name: rank for rank, match in enumerate(ranked)}
    possible.sort(key=lambda name: ranks.get(_codec(name), len(ranks)))
    # Up to the next separator: in East Asian encodings a character may end in an ASCII byte.
    value = re.split(rb'[\r\n\t,;"]', data[at : at + 80], maxsplit=1)[0]
    readings = {name: excerpt(value.decode(name, "ignore"), 40) for name in possible}
    likeliest = ", ".join(f"encoding={name}" for name in possible[:3])
    line = len(data[: at + 1].splitlines())
    return Ambiguous(
        f"The file is not UTF-8, and does not say what it is: line {line} has "
        f'"{excerpt(word, 40)}" if read as windows-1252. Choose with {likeliest} or another, '
        "or save the file as UTF-8.",
        "encoding",
        line,
        excerpt(word, 40),
        readings,
    )


def _reads(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
