"""A timetable and some working hours. Tom has told nothing, so that Find a time can say so."""

from datetime import timedelta

from chalicelib.actions.planning import free_times, personal_calendars
from chalicelib.demo._stage import Stage, form
from chalicelib.domain.core.models import given
from chalicelib.domain.planning.free_times import WorkingHoursChanges
from chalicelib.domain.planning.personal_calendars import FileOptions

_TIMETABLES = {
    "maya": [("Control theory", "MO,WE", 10, 2), ("Electronics lab", "TH", 13, 3)],
    "lucia": [("Álgebra lineal", "TU,TH", 9, 2), ("Visión artificial", "MO,FR", 14, 2)],
}


def fill(stage: Stage) -> None:
    for username, classes in _TIMETABLES.items():
        lines = ["BEGIN:VCALENDAR"]
        for name, weekdays, hour, hours in classes:
            lines += [
                "BEGIN:VEVENT",
                f"SUMMARY:{name}",
                f"DTSTART:{stage.day(-80, hour):%Y%m%dT%H%M%SZ}",
                f"DURATION:PT{hours}H",
                f"RRULE:FREQ=WEEKLY;BYDAY={weekdays}",
                "END:VEVENT",
            ]
        file = given("\r\n".join([*lines, "END:VCALENDAR"]).encode())
        ctx = stage.acting(username, timedelta(days=20))
        personal_calendars.import_file(ctx, form(FileOptions, name="Timetable (demo)"), file)
    shifts = [{"weekday": day, "start": "10:00", "end": "21:00"} for day in range(1, 7)]
    free_times.set_my_hours(stage.acting("kenji"), form(WorkingHoursChanges, shifts=shifts))
