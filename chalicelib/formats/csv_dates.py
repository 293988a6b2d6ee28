"""The dates of one column, however they are spelled. Nothing is guessed."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone
from typing import get_args

from dateutil import parser

from chalicelib.domain.core.text import excerpt, searchable
from chalicelib.domain.transfer.imports import Ambiguous, DateOrder

_NUMERIC = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{1,2})(?!\d)\.?(.*)", re.ASCII)
_EAST_ASIAN = re.compile(r"(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]")
_SERIAL = re.compile(r"[3-7]\d{4}([.,]\d+)?", re.ASCII)
_SERIAL_EPOCH = date(1899, 12, 30)
_LONGEST = 60
_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_MONTHS = (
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


class _Words(parser.parserinfo):
    MONTHS = [tuple(names.split()) for names in _MONTHS]  # type: ignore[misc]  # noqa: RUF012
    JUMP = [*parser.parserinfo.JUMP, "de"]  # noqa: RUF012

    def convertyear(self, year: int, century_specified: bool = False) -> int:
        return _year(year)


_PARSER = parser.parser(_Words())


class DateColumn:
    """Raises `Ambiguous` unless the choice or the column's other dates settle each 03/04/2027."""

    def __init__(self, cells: Iterable[tuple[int, str]], chosen: DateOrder | None) -> None:
        self._orders: set[DateOrder] = {chosen} if chosen else set(get_args(DateOrder))
        self._chosen = chosen
        unsure = [(line, text, self._readings(text)) for line, text in cells]
        fitting = self._orders.intersection(*(found for _, _, found in unsure if found))
        self._orders = fitting or self._orders
        for line, text, _ in unsure:
            if len(set((readings := self._readings(text)).values())) > 1:
                raise _doubt(line, text, readings)

    def read(self, text: str) -> date | datetime:
        """A time has a zone only if the text gives one. Raises `ValueError` with a sentence."""
        try:
            moment = self._moment(_normal(text))
        except (ValueError, OverflowError, ArithmeticError):
            order = f", read {_ORDERS[self._chosen]}" if self._chosen else ""
            raise ValueError(
                f'"{excerpt(text, _LONGEST)}" is not a date{order}. Write it as 2027-03-22.'
            ) from None
        # Spreadsheets write a date alone as its midnight.
        return moment.date() if moment.timetz() == time() else moment

    def _moment(self, text: str) -> datetime:
        if len(text) > _LONGEST:
            raise ValueError(text)
        if _SERIAL.fullmatch(text):
            minutes = round(float(text.replace(",", ".")) * 24 * 60)
            return datetime.combine(_SERIAL_EPOCH, time()) + timedelta(minutes=minutes)
        if numeric := _NUMERIC.fullmatch(text):
            first, _, second, third, rest = numeric.groups()
            if len(first) == 4:
                day = date(int(first), int(second), int(third))
            else:
                [day] = set(self._readings(text).values())
            text = f"{day}{rest}"
        elif re.search(r"\d[-/.]\d\d?[-/.]\d", text):
            raise ValueError(text)  # dateutil would pick an order.
        with suppress(ValueError):
            return datetime.fromisoformat(text)
        return _spelled_out(text)

    def _readings(self, text: str) -> dict[DateOrder, date]:
        """The days that a date in figures may be, unless it begins with a whole year."""
        numeric = _NUMERIC.fullmatch(_normal(text))
        if numeric is None or len(numeric[1]) > 2:
            return {}
        a, mark, b, c = int(numeric[1]), numeric[2], int(numeric[3]), int(numeric[4])
        ways: dict[DateOrder, tuple[int, int, int]] = {"dmy": (c, b, a), "mdy": (c, a, b)}
        if len(numeric[4]) < 4 and (mark == "-" or self._chosen):
            ways["ymd"] = (a, b, c)
        if mark == "." and b <= 12 and not self._chosen:
            del ways["mdy"]  # No country writes the month first with dots.
        readings = {}
        for order, (year, month, day) in ways.items():
            with suppress(ValueError):
                readings[order] = date(_year(year), month, day)
        return {order: day for order, day in readings.items() if order in self._orders}


def _normal(text: str) -> str:
    spaced = " ".join(searchable(text[: 2 * _LONGEST]).upper().lstrip("'").split())
    return _EAST_ASIAN.sub(r"\1-\2-\3", spaced)


def _year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 70 else 1900)


def _spelled_out(text: str) -> datetime:
    if not re.search(r"[A-Z]{3}|^\d{4}-", text):
        raise ValueError(text)
    # In "GMT+1" dateutil follows POSIX, where the sign means the opposite.
    text = re.sub(r"(?:GMT|UTC)(?=[-+])", "", text)
    # Whatever the text leaves out comes from the default, and so differs between these two.
    defaults = (datetime.combine(day, time()) for day in (date(2000, 1, 1), date(2004, 3, 3)))
    [moment] = {_PARSER.parse(text, default=day, tzinfos=_zone) for day in defaults}
    return moment


def _zone(name: str | None, offset: int | None) -> timezone | None:
    if name and offset is None:
        raise ValueError(f"{name} may mean several zones")
    return None if offset is None else timezone(timedelta(seconds=offset))


def _doubt(line: int, text: str, readings: dict[DateOrder, date]) -> Ambiguous:
    days = {order: f"{day.day} {day:%B %Y}" for order, day in readings.items()}
    ways = " or ".join(f"date_order={order} ({day})" for order, day in days.items())
    return Ambiguous(
        f'The date "{excerpt(text, _LONGEST)}" on line {line} is ambiguous. Choose with {ways}.',
        "date_order",
        line,
        excerpt(text, _LONGEST),
        {order: day.isoformat() for order, day in readings.items()},
    )
