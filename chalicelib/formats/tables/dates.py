"""The dates of one column, however they are spelled. A text is read whole, or not at all."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple, get_args

from chalicelib.domain.core.text import excerpt
from chalicelib.domain.transfer.imports import Ambiguous, DateOrder
from chalicelib.formats.tables.words import unaccented

MONTHS = (
    "jan january ene enero januar janv janvier",
    "feb february febrero februar fevr fevrier",
    "mar march marzo marz mrz mars",
    "apr april abr abril avr avril",
    "may mayo mai",
    "jun june junio juni juin",
    "jul july julio juli juil juillet",
    "aug august ago agosto aout",
    "sep sept september septiembre septembre",
    "oct october octubre okt oktober octobre",
    "nov november noviembre novembre",
    "dec december dic diciembre dez dezember decembre",
)
SERIAL = re.compile(r"[3-7]\d{4}([.,]\d+)?", re.ASCII)

_WEEKDAYS = (
    "mon monday lun lunes mo montag lundi",
    "tue tues tuesday mar martes di dienstag mardi",
    "wed wednesday mie miercoles mi mittwoch mer mercredi",
    "thu thur thurs thursday jue jueves do donnerstag jeu jeudi",
    "fri friday vie viernes fr freitag ven vendredi",
    "sat saturday sab sabado sa samstag sam samedi",
    "sun sunday dom domingo so sonntag dim dimanche",
)
_MONTH = {name: at for at, names in enumerate(MONTHS, 1) for name in names.upper().split()}
_WEEKDAY = {name: at for at, names in enumerate(_WEEKDAYS) for name in names.upper().split()}
# Those that nearly always mean one zone. CST, IST and BST each mean several.
_ZONES = {"Z": 0, "UTC": 0, "GMT": 0, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "JST": 9}
_ZONES |= {"EST": -5, "EDT": -4, "MDT": -6, "PDT": -7}
_ZONES |= {"CDT": -5, "MST": -7, "PST": -8, "AKDT": -8, "AKST": -9, "HST": -10, "BRT": -3}
_ZONES |= {"WET": 0, "WEST": 1, "EET": 2, "EEST": 3, "SAST": 2, "MSK": 3, "HKT": 8, "SGT": 8}
_ZONES |= {"AWST": 8, "KST": 9, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13}
_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_SERIAL_EPOCH = datetime.combine(date(1899, 12, 30), time())
_LONGEST = 100

_D = r"(?P<d>\d\d?)(?:ST|ND|RD|TH|ER|O)?"
_M = rf"(?P<m>{'|'.join(_MONTH)})\.?"
_Y = r"(?P<y>\d{4})"
_DAYS = (
    rf"{_Y}(?P<mark>[-/.]) ?(?P<m>\d\d?)(?P=mark) ?(?P<d>\d\d?)\.?",
    rf"{_Y}(?P<m>\d\d)(?P<d>\d\d)",
    r"(?P<a>\d\d?)(?P<mark>[-/.]) ?(?P<b>\d\d?)(?P=mark) ?(?P<c>\d{4}|\d\d?)\.?",
    rf"{_D}\.?(?:[-/ ]| DE | OF )?{_M}(?:[-/ ]|, | DEL? )?{_Y}",
    rf"{_M}[-/ ]{_D}(?:[-/ ]|, ?){_Y}",
    rf"{_Y}[-/ ]{_M}[-/ ]{_D}",
    # Two figures are a year only where they cannot be an hour, or the end of a range.
    rf"{_D}(?P<mark>[-/.]?){_M}(?P=mark)(?P<y>\d\d)",
    rf"{_D}\.? {_M},? '?(?P<y>\d\d)$",
    rf"{_D} {_M} (?P<y>\d\d)(?= \d\d?:)",
    rf"{_M}(?P<mark>[-/]){_D}(?P=mark)(?P<y>\d\d)",
)
_AFTER_THE_DAY = r"(?:(?:T|,? (?:AT |UM |A LAS? |A |- |@ )?|,)(?P<clock>\d.*))?"
_MOMENTS = [
    re.compile(rf"(?:(?P<weekday>[A-Z]+)\.?,? (?:DEN |THE |LE )?)??{day}{_AFTER_THE_DAY}", re.ASCII)
    for day in _DAYS
]
_CLOCK = re.compile(
    r"(?P<h>\d\d?)(?:(?P<mark>[:.]| ?H ?)(?P<min>\d\d)(?:[:.](?P<s>\d\d)(?P<part>[.,]\d+)?)?)?"
    r"(?: ?(?P<half>[AP])\.? ?M\.?| ?(?P<unit>H|UHR))?"
    r"(?P<gap> ?)\(?(?P<zone>[A-Z]{1,4})?(?P<offset>[-+]\d\d?(?::?\d\d)?)?\)?(?: \([A-Z ]+\))?",
    re.ASCII,
)
_COMPACT = re.compile(r"(?<=\dT)(\d\d)(\d\d)?(\d\d)?(?=$|[-+Z ])", re.ASCII)
_TIME_FIRST = re.compile(r"^(\d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?),? (?:ON )?([^:]+)$")
_YEAR_LAST = re.compile(r"^([A-Z ]+ \d\d?) (\d\d:\d\d:\d\d(?: [A-Z]+| [-+]\d{4})?) (\d{4})$")
_LEAD = re.compile(r"^(?:@ ?|(?:ON|LE|EL|AM) )")
_WEEKDAY_LAST = re.compile(rf"^([^:]+\d) \(({'|'.join(_WEEKDAY)})\.?\)$")
_EAST_ASIAN = re.compile(r"(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일] ?")
_FIGURES = re.compile(r"(?<![\d:])\d\d?([-/.]) ?\d\d?\1 ?\d", re.ASCII)
_UNTIL = re.compile(r" ?(?:→|->|[-–—~/]) ?| (?:TO|UNTIL|THROUGH|BIS|AL?|AU|HASTA) ")
_MONTH_FIRST = re.compile(rf"{_M} (?=\d)")


class Span(NamedTuple):
    start: datetime | None
    """Only of a range."""
    end: datetime


class DateColumn:
    """Raises `Ambiguous` unless the choice or the table's other dates settle each 03/04/2027."""

    def __init__(
        self, cells: Iterable[tuple[int, str]], chosen: DateOrder | None, others: Iterable[str] = ()
    ) -> None:
        """`others` may settle the order, but raise nothing themselves."""
        self._orders: set[DateOrder] = {chosen} if chosen else set(get_args(DateOrder))
        self._chosen = chosen
        unsure = [(line, text) for line, text in cells if _FIGURES.search(_normal(text))]
        self._narrow(text for _, text in unsure)
        self._narrow(text for text in others if _FIGURES.search(_normal(text)))
        for line, text in unsure if len(self._orders) > 1 else ():
            if len(set((readings := self._readings(text)).values())) > 1:
                raise _doubt(line, text, readings)

    def read(self, text: str) -> date | datetime:
        """Of a range, its end. A time has a zone only if the text gives one."""
        return day_or_time(self.span(text).end)

    def span(self, text: str) -> Span:
        """Raises `ValueError` with a sentence."""
        spans, shown = set(self._readings(text).values()), excerpt(text, 60)
        if len(spans) > 1:
            raise ValueError(f'"{shown}" may be several days. Write it as 2027-03-22.')
        if not spans:
            order = f", read {_ORDERS[self._chosen]}" if self._chosen else ""
            raise ValueError(f'"{shown}" is not a date{order}. Write it as 2027-03-22.')
        return spans.pop()

    def _narrow(self, texts: Iterable[str]) -> None:
        if len(self._orders) > 1:
            fitting = self._orders.intersection(*filter(None, map(self._readings, set(texts))))
            self._orders = fitting or self._orders

    def _readings(self, text: str) -> dict[DateOrder, Span]:
        normal, is_chosen = _normal(text), bool(self._chosen)
        orders = [order for order in get_args(DateOrder) if order in self._orders]
        orders = orders if _FIGURES.search(normal) else orders[:1]
        return {one: span for one in orders if (span := _span(normal, _Order(one, is_chosen)))}


class _Order(NamedTuple):
    name: DateOrder
    is_chosen: bool


def day_or_time(moment: datetime) -> date | datetime:
    """Spreadsheets write a date alone as its midnight."""
    return moment.date() if moment.timetz() == time() else moment


def is_date(text: str) -> bool:
    """In any order. A bare number is not taken for one."""
    normal = _normal(text)
    orders = (_Order(name, False) for name in get_args(DateOrder))
    is_number = normal.isdigit() or SERIAL.fullmatch(normal)
    return not is_number and any(_span(normal, order) for order in orders)


def is_time(text: str) -> bool:
    with suppress(ValueError):
        return not is_date(text) and bool(times_of_day(text))
    return False


def times_of_day(text: str) -> tuple[time, time | None]:
    """Also the end of a range, such as 9:00-10:30. Raises `ValueError` with a sentence."""
    span = _span(_normal(f"{_SERIAL_EPOCH:%Y-%m-%d} {text}"), _Order("ymd", True))
    if span and span.start:
        return span.start.timetz(), span.end.timetz()
    return time_of_day(text), None


def time_of_day(text: str) -> time:
    """Raises `ValueError` with a sentence."""
    try:
        return _clock(_spaced(text))
    except ValueError:
        raise ValueError(f'"{excerpt(text, 60)}" is not a time. Write it as 18:30.') from None


def full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 70 else 1900)


def _spaced(text: str) -> str:
    if len(text) > _LONGEST:
        return ""
    return " ".join(unaccented(text).upper().replace("−", "-").lstrip("'").split())


def _normal(text: str) -> str:
    spaced = _WEEKDAY_LAST.sub(r"\2 \1", _LEAD.sub("", _spaced(text))).replace("NOON", "12 PM")
    spaced = _YEAR_LAST.sub(r"\1 \3 \2", _TIME_FIRST.sub(r"\2 \1", spaced))
    return _COMPACT.sub(_with_colons, _EAST_ASIAN.sub(r"\1-\2-\3 ", spaced)).strip()


def _with_colons(clock: re.Match[str]) -> str:
    return ":".join(clock.groups("00"))


@lru_cache(maxsize=4096)
def _span(text: str, order: _Order) -> Span | None:
    if SERIAL.fullmatch(text):
        minutes = round(float(text.replace(",", ".")) * 24 * 60)
        return Span(None, _SERIAL_EPOCH + timedelta(minutes=minutes))
    if moment := _moment(text, order):
        return Span(None, moment)
    spans = {
        span
        for mark in _UNTIL.finditer(text)
        if (span := _range(text[: mark.start()], mark[0], text[mark.end() :], order))
    }
    return spans.pop() if len(spans) == 1 else None


def _range(left: str, mark: str, right: str, order: _Order) -> Span | None:
    for first, last in _completions(left, mark, right):
        start, end = _moment(first, order), _moment(last, order)
        if start and end:
            # A zone that is written once is for both.
            start = start.replace(tzinfo=start.tzinfo or end.tzinfo)
            end = end.replace(tzinfo=end.tzinfo or start.tzinfo)
            # Before its start on the same day, "-02:00" might as well be an offset.
            if end < start and first == left and last != right and mark != "-":
                end += timedelta(days=1)
            if start <= end:
                return Span(start, end)
    return None


def _completions(left: str, mark: str, right: str) -> Iterator[tuple[str, str]]:
    """The two ends of a range, each with what it may have left to the other to say."""
    yield left, right
    if "/" in mark:
        return
    if (timed := _parts(left)) and timed["clock"]:  # 22 March 2027 9:00-10:30
        day, half = left[: timed.start("clock")], re.search(r" ?[AP]M$", right)
        if half:
            yield left + half[0], day + right
        yield left, day + right
    elif re.fullmatch(rf"{_D}\.?", left):  # 22-23 March 2027, 22.-23.3.2027
        if rest := re.fullmatch(rf"{_D}([./ ].*)", right):
            yield left.rstrip(".") + rest[2], right
    elif year := re.search(r"\d{4}$", right):
        if re.fullmatch(r"\d\d?[./]\d\d?\.?", left):  # 22.3.-2.4.2027
            yield left.rstrip(".") + ("/" if "/" in left else ".") + year[0], right
        elif re.search(r"[A-Z]{3}", left):  # 15 March - 2 April 2027, March 15-22, 2027
            yield f"{left} {year[0]}", right
            if month := _MONTH_FIRST.match(left):
                yield f"{left} {year[0]}", month[0] + right


def _parts(text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(text) for pattern in _MOMENTS)), None)


def _moment(text: str, order: _Order) -> datetime | None:
    if parts := _parts(text):
        with suppress(ValueError):
            day = _day(parts, order)
            if not parts["weekday"] or _WEEKDAY.get(parts["weekday"]) == day.weekday():
                is_iso = text[: parts.start("clock")].endswith("T") and text[4] == "-"
                clock = _clock(parts["clock"], is_iso) if parts["clock"] else time()
                return datetime.combine(day, clock)
    return None


def _day(parts: re.Match[str], order: _Order) -> date:
    if "y" in parts.groupdict():
        year, month, day = parts["y"], _MONTH.get(parts["m"]) or int(parts["m"]), int(parts["d"])
        return date(int(year) if len(year) == 4 else full_year(int(year)), month, day)
    a, b, c, mark = int(parts["a"]), int(parts["b"]), int(parts["c"]), parts["mark"]
    ways = {"dmy": (c, b, a), "mdy": (c, a, b)}
    if len(parts["c"]) < 4 and (mark == "-" or order.is_chosen):
        ways["ymd"] = (a, b, c)
    if mark == "." and b <= 12 and not order.is_chosen:
        del ways["mdy"]  # No country writes the month first with dots.
    if order.name not in ways:
        raise ValueError(order.name)
    short, month, day = ways[order.name]
    return date(short if len(parts["c"]) == 4 else full_year(short), month, day)


def _clock(text: str, is_iso: bool = False) -> time:
    parts = _CLOCK.fullmatch(text)
    if parts is None or not (parts["min"] or parts["half"] or parts["unit"]):
        raise ValueError(text)
    hour = int(parts["h"])
    if parts["half"]:
        if not 1 <= hour <= 12:
            raise ValueError(text)
        hour = hour % 12 + (12 if parts["half"] == "P" else 0)
    part = int((parts["part"] or ".")[1:7].ljust(6, "0"))
    return time(hour, int(parts["min"] or 0), int(parts["s"] or 0), part, _zone(parts, is_iso))


def _zone(clock: re.Match[str], is_iso: bool) -> timezone | None:
    name, offset = clock["zone"], clock["offset"]
    if name and (name not in _ZONES or (offset and _ZONES[name])):
        raise ValueError(name)
    if not offset:
        return timezone(timedelta(hours=_ZONES[name])) if name else None
    figures = offset[1:].replace(":", "")
    hours, minutes = divmod(int(figures), 100) if len(figures) > 2 else (int(figures), 0)
    if offset[0] == "-" and not name:
        # 09:00-10:30 is a range. An offset follows seconds, a T or a space, and is one that exists.
        exists = minutes == 0 or (hours, minutes) in {(2, 30), (3, 30), (9, 30)}
        if not (exists and len(figures) in {2, 4} and (is_iso or clock["s"] or clock["gap"])):
            raise ValueError(offset)
    if hours > (14 if offset[0] == "+" else 12) or minutes > 59:
        raise ValueError(offset)
    return timezone(timedelta(hours=hours, minutes=minutes) * (1 if offset[0] == "+" else -1))


def _doubt(line: int, text: str, readings: dict[DateOrder, Span]) -> Ambiguous:
    days, shown = {order: span.end.date() for order, span in readings.items()}, excerpt(text, 60)
    ways = " or ".join(f"date_order={order} ({it.day} {it:%B %Y})" for order, it in days.items())
    return Ambiguous(
        f'The date "{shown}" on line {line} is ambiguous. Choose with {ways}.',
        "date_order",
        line,
        shown,
        {order: day.isoformat() for order, day in days.items()},
    )
