"""Times relative to today, as the API takes them."""

from datetime import UTC, datetime, timedelta

from chalicelib.domain.core.times import iso


def at(day: int, hour: int) -> str:
    today = datetime.now(UTC).replace(hour=0, minute=0, second=0, microsecond=0)
    return iso(today + timedelta(days=day, hours=hour))


def slot(day: int, hour: int) -> dict[str, str]:
    """An hour in the room `lab`."""
    return {"room": "lab", "start_date": at(day, hour), "end_date": at(day, hour + 1)}
